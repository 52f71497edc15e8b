// Pictures of automata, runs and witnesses. A large one is cut to a part, which its caption states.
#pragma once

#include <memory>
#include <string>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

namespace viz {
struct Scene;
}

enum class ImageFormat { Dot, Svg, Png, Pdf, Html };

/// The format that the ending of `path` asks for. Throws Error for an unknown one.
ImageFormat image_format_of(const std::string& path);

class Diagram {
 public:
  explicit Diagram(viz::Scene scene);

  /// The bytes of the file. Graphviz has global state, so calls from threads take turns.
  [[nodiscard]] std::string render(ImageFormat format) const;
  /// What was left out, or nothing.
  [[nodiscard]] const std::string& omission() const;

 private:
  std::shared_ptr<const viz::Scene> scene_;
};

/// An automaton with the name that a picture gives it, which may be empty.
struct Titled {
  Automaton automaton;
  std::string title;
};

Diagram draw_automaton(const Titled& subject, Budget& budget);

/// A successful run on `input`, or where the last run died.
Diagram draw_run(const Titled& subject, const Input& input, Budget& budget);

/// A self-contained HTML page that steps through that run.
std::string run_page(const Titled& subject, const Input& input, Budget& budget);

/// The runs of two automata on one input, side by side.
Diagram draw_runs(const Titled& first, const Titled& second, const Input& input, Budget& budget);

/// The steps that the conclusion rests on.
Diagram draw_derivation(const Derivation& derivation);

/// The tree, with the nodes of the selected tuples marked.
Diagram draw_selection(const Tree& tree, const Selected& selected, Budget& budget);

}  // namespace hedgerow
