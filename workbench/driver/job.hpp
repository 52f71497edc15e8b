#pragma once

#include <chrono>
#include <mutex>
#include <nlohmann/json_fwd.hpp>
#include <set>

#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/xml/dtd.hpp"
#include "idle_options.hpp"
#include "watch.hpp"

namespace hedgerow::driver {

using Json = nlohmann::ordered_json;

using Operand = std::variant<Spec, Dtd>;

/// One command at work: where its operands come from, and where its results go.
class Job {
 public:
  Job(const Options& options, Budget& budget, Watch& watch);

  [[nodiscard]] const Options& options() const { return options_; }
  Budget& budget() { return budget_; }

  Operand operand(const std::string& name);
  std::pair<Operand, Operand> operands();
  /// A DTD becomes its STA.
  Spec spec_of(Operand operand);
  Spec load(const std::string& name) { return spec_of(operand(name)); }
  /// With a name for pictures.
  Titled titled(Operand operand, const std::string& name);
  Titled automaton() { return titled(operand(options_.automata[0]), options_.automata[0]); }

  [[nodiscard]] bool has_input() const { return options_.input_file || options_.input_text; }
  XmlSource input_source();
  XmlOptions input_options();
  Input input(Kind kind);

  XmlSource document_source(const std::string& path);
  /// With --schema and --xinclude.
  XmlOptions document_options();
  Document document(const std::string& path);
  /// It is read once.
  const std::optional<Dtd>& schema();
  Usage& usage() { return usage_; }

  /// Adds a line to the result: `text`, or with --json `object`.
  void report(const std::string& text, const Json& object);
  /// As text, each key has a line.
  void report_table(const Json& object);
  void write(const std::string& path, const std::function<void(std::ostream&)>& fill);
  /// The result, for a command that goes on working while it writes, and so keeps its limits.
  void stream(const std::function<void(std::ostream&)>& fill);
  void write(const Spec& spec, Format format);
  /// Writes a picture to `path`, or as DOT to standard output.
  void write(const Diagram& diagram, const std::string& path);
  /// The same for a run. An HTML page steps through it.
  void write_run(const Titled& subject, const Input& input, const std::string& path);
  /// A store has been changed. From now on no limit applies, and a failure says what was `done`.
  void committed(std::string done);
  /// Writes the reported lines, and what --time asks for.
  void finish();

  void warn(const std::string& message);
  /// The warnings since the last call.
  std::vector<std::string> take_warnings();
  void note(const std::string& message);
  void note_nothing_to_draw();

 private:
  using Clock = std::chrono::steady_clock;

  XmlOptions xml_options();
  void keep_parts_from(const std::string& output) const;
  [[nodiscard]] bool input_may_be_xml() const;
  Dtd accepted(const Dtd& dtd);
  Operand noted(Operand operand, const std::string& name);
  template <class Read>
  auto timed(Read read);

  const Options& options_;
  Budget& budget_;
  Watch& watch_;
  Usage usage_;
  std::optional<Dtd> schema_;
  // Two operands may be read at once.
  std::mutex reading_mutex_;
  std::vector<std::string> warnings_;
  // The files that the operands have pulled in.
  std::set<std::string> parts_read_;
  std::string committed_;
  std::string lines_;
  bool written_ = false;
  Clock::time_point start_ = Clock::now();
  Clock::duration reading_{};
  Clock::duration writing_{};
};

/// Writes a line to standard error, as far as that is possible.
void print_message(const std::string& message);

/// `object` on one line.
std::string json_line(const Json& object);

}  // namespace hedgerow::driver
