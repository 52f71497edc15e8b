#pragma once

#include <chrono>
#include <nlohmann/json_fwd.hpp>

#include "hedgerow/viz/diagram.hpp"
#include "options.hpp"
#include "watch.hpp"

namespace hedgerow::driver {

using Json = nlohmann::ordered_json;

/// One command at work: where its operands come from, and where its results go.
class Job {
 public:
  Job(const Options& options, Budget& budget, Watch& watch);

  [[nodiscard]] const Options& options() const { return options_; }
  Budget& budget() { return budget_; }

  Spec load(const std::string& operand);
  /// The one operand, or the two, each with a name for pictures.
  Titled automaton();
  std::pair<Titled, Titled> automata();
  [[nodiscard]] bool has_input() const { return options_.input_file || options_.input_text; }
  Input input(Kind kind);

  /// Adds a line to the result: `text`, or with --json `object`.
  void report(const std::string& text, const Json& object);
  void write(const Spec& spec, Format format);
  /// Writes a picture to `path`, or as DOT to standard output.
  void write(const Diagram& diagram, const std::string& path);
  /// Writes the reported lines, and what --time asks for.
  void finish();

  void warn(const std::string& message);
  void note(const std::string& message);

 private:
  using Clock = std::chrono::steady_clock;

  Spec noted(Spec spec, const std::string& operand);
  void write(const std::string& path, const std::function<void(std::ostream&)>& fill);

  const Options& options_;
  Budget& budget_;
  Watch& watch_;
  std::string lines_;
  bool written_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::duration reading_{};
  Clock::duration writing_{};
};

/// `object` on one line.
std::string json_line(const Json& object);

}  // namespace hedgerow::driver
