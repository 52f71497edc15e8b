// Pictures of automata, runs and witnesses. A large one is cut to a part, which its caption states.
// A function that takes a budget throws LimitReached when that runs out.
//
// Link hedgerow::viz for every format. hedgerow::viz_dot needs no Graphviz, and gives only DOT.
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

enum class ImageFormat { Dot, Svg, Png, Pdf, Html, Tikz };

/// The format that the ending of `path` asks for, in either case. A path with no ending gets DOT.
/// Throws Error for an unknown ending.
ImageFormat image_format_of(const std::string& path);

/// A picture that is not rendered yet. It is immutable, and copies share their data.
class Diagram {
 public:
  /// For the library. Programs get their diagrams from the functions below.
  explicit Diagram(viz::Scene scene);
  /// For the library: `graph` as DOT, and `table` in every other format.
  Diagram(viz::Scene graph, viz::Scene table);
  /// For the library: what `format` shows.
  [[nodiscard]] const viz::Scene& scene_in(ImageFormat format) const;

  /// The bytes of the file. Every format but DOT runs Graphviz, which no budget limits; the cut
  /// keeps that short. Graphviz has global state, so calls from threads take turns. DOT names its
  /// engine in the attribute `layout`. Throws Error if the format needs a plug-in that is missing,
  /// or with hedgerow::viz_dot if it is not DOT. TikZ is a LaTeX file, which compiles alone and
  /// can be given to `\input`.
  [[nodiscard]] std::string render(ImageFormat format) const;
  /// What was left out of the DOT, in the words of the caption. It is empty if nothing was.
  [[nodiscard]] const std::string& omission() const;
  /// The same for `format`. It differs where that shows a table and DOT a graph.
  [[nodiscard]] const std::string& omission_in(ImageFormat format) const;
  /// The bare picture, with no title and no caption. `omission` still tells what was left out.
  [[nodiscard]] Diagram without_caption() const;

 private:
  std::shared_ptr<const viz::Scene> scene_;
  std::shared_ptr<const viz::Scene> dot_scene_;
};

/// An automaton with the name that a picture gives it, which may be empty.
struct Titled {
  Automaton automaton;
  std::string title;
};

/// How the rules of an automaton are shown.
enum class RuleView {
  Automatic,  ///< A table for a `ta` or `vtam` whose hypergraph would tangle, but never in DOT.
  Graph,
  Table
};

struct DrawOptions {
  RuleView view = RuleView::Automatic;
  /// The name of a state. Unless it is empty, only that state's neighbourhood is shown.
  std::string around{};
  /// Text for the caption.
  std::string note{};
};

/// The states and rules, as a graph, or for a `ta` or `vtam` a hypergraph with a box for each rule.
/// It shows at most 60 states, from the initial ones or the leaves on, and about 160 edges. Takes
/// time about linear in the automaton. A table shows at most 300 rules. Throws Error if
/// `options.around` names no state.
Diagram draw_automaton(const Titled& subject, const DrawOptions& options, Budget& budget);
/// The same with the default options.
Diagram draw_automaton(const Titled& subject, Budget& budget);

/// A successful run on `input`, or where the last run died, with the verdict as its caption. It
/// costs a `run` and a `trace`. A shared input that is too large to unfold is drawn as it is
/// stored. Trees are laid out after Reingold and Tilford, "Tidier Drawings of Trees".
Diagram draw_run(const Titled& subject, const Input& input, Budget& budget);

/// A self-contained HTML page that steps through that run. Throws LimitReached for an input of over
/// 20,000 nodes or letters, and Error with hedgerow::viz_dot, since the page holds an SVG picture.
std::string run_page(const Titled& subject, const Input& input, Budget& budget);

/// The runs of two automata on one input, side by side, each as `draw_run` shows it. Runs that are
/// wide and flat go one under the other.
Diagram draw_runs(const Titled& first, const Titled& second, const Input& input, Budget& budget);

/// The steps that the conclusion rests on, with an arrow from each premise. Of over 120 steps, it
/// keeps those nearest to the conclusion.
Diagram draw_derivation(const Derivation& derivation);

/// The tree, with the nodes of the selected tuples marked. `selected` must be what `select` gave
/// for `tree`. It shows about 100 nodes around the first mark, but unfolds the whole tree, and
/// throws LimitReached if that is too large.
Diagram draw_selection(const Tree& tree, const Selected& selected, Budget& budget);

}  // namespace hedgerow
