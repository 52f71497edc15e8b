// run and select: the requests that take an input.
#include <fmt/core.h>

#include <algorithm>

#include "internal/typed_words.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

std::string possible_at(const TraceStep& step) {
  constexpr std::size_t kMostShown = 12;
  const std::vector<std::string>& states = step.possible;
  if (states.empty()) return {};
  std::string text;
  for (std::size_t at = 0; at < std::min(kMostShown, states.size()); ++at)
    text.append(at == 0 ? "" : ", ").append(states[at]);
  if (states.size() > kMostShown) text += fmt::format(", and {} more", states.size() - kMostShown);
  return fmt::format("  [possible: {}]", text);
}

RunReport report_streamed(RunResult result, Context& context) {
  Json object;
  std::string text = add_verdict(result, object);
  return {make_report(outcome_of(result.accepted), std::move(text), object, context),
          std::move(result)};
}

// `line` is 0 outside a batch.
RunReport run_once(const Automaton& automaton, const Input& input, std::size_t line,
                   Context& context) {
  Json object;
  RunResult result = run(automaton, input, context.budget);
  std::string text = add_verdict(result, object);
  if (line != 0) {
    object["line"] = line;
    text = fmt::format("{}: {}", line, text);
  }
  if (context.settings.trace) add_trace(automaton, input, text, object, context);
  return {make_report(outcome_of(result.accepted), std::move(text), object, context),
          std::move(result)};
}

}  // namespace

void add_trace(const Automaton& automaton, const Input& input, std::string& text, Json& object,
               Context& context) {
  const auto steps = describe(automaton, trace(automaton, input, context.budget), context.budget);
  if (context.settings.json) {
    Json& list = object["trace"] = Json::array();
    for (const TraceStep& step : steps) {
      list.push_back({{"place", step.place}, {"rule", step.rule}, {"state", step.state}});
      if (!step.memory.empty()) list.back()["memory"] = step.memory;
      if (!step.possible.empty()) list.back()["possible"] = step.possible;
    }
    return;
  }
  if (std::any_of(steps.begin(), steps.end(),
                  [](const TraceStep& step) { return !step.possible.empty(); }))
    text += "\nthis is one run of several; each step lists the states that were possible there";
  std::size_t width = 0;
  for (const TraceStep& step : steps) width = std::max(width, step.place.size());
  for (const TraceStep& step : steps) {
    text += fmt::format("\n  {:<{}}  {}{}", step.place, width,
                        step.rule.empty() ? step.state : step.rule, possible_at(step));
  }
}

std::vector<TraceStep> steps_of(const RunPicture& run, Context& context) {
  const Automaton& automaton = run.operand.automaton(context.budget);
  return describe(automaton, trace(automaton, *run.input, context.budget), context.budget);
}

RunReport run_input(const Operand& operand, const InputSource& input, Context& context) {
  admit_uncompiled(operand, Use::Question, context);
  const bool streams = !context.settings.trace && !context.settings.picture;
  if (auto result = streams ? input.stream_uncompiled(context) : std::nullopt)
    return report_streamed(std::move(*result), context);
  warn_of_compilation(operand, context);
  const Automaton& automaton = operand.automaton(context.budget);
  if (streams) return report_streamed(input.stream_through(automaton, context), context);
  const auto whole =
      std::make_shared<const Input>(input.read(operand.kind(), Use::Question, context));
  RunReport report = run_once(automaton, *whole, 0, context);
  report.picture = RunPicture{operand, whole};
  return report;
}

Outcome run_batch(const Operand& operand, const std::string& path, const ReadOptions& reading,
                  Context& context, const ReportSink& sink) {
  admit(operand, Use::Question, context);
  Automaton automaton = operand.automaton(context.budget);
  const auto batch = load_batch_for(automaton, path, reading, context.budget);
  if (operand.kind() == Kind::Pfa && !context.settings.trace) {
    // Each run would otherwise translate it anew.
    automaton = convert(automaton, Kind::Sta, context.budget).automaton;
  }
  Outcome worst = Outcome::Yes;
  for (const auto& [line, input] : batch) {
    const RunReport report = run_once(automaton, input, line, context);
    worst = std::max(worst, report.outcome);
    sink(report);
  }
  return worst;
}

SelectionReport select_nodes(const Operand& operand, const InputSource& input, Context& context) {
  admit(operand, Use::Question, context);
  const Automaton& automaton = operand.automaton(context.budget);
  Input whole = input.read(Kind::Sta, Use::Question, context);
  if (!std::holds_alternative<Tree>(whole))
    throw Error("select takes a tree, not a nested word", "write it as a(b, c)");
  const auto tree = std::make_shared<const Tree>(std::get<Tree>(std::move(whole)));
  const auto selected = std::make_shared<const Selected>(select(automaton, *tree, context.budget));
  auto rows = node_paths(*tree, *selected, context.budget);

  Json object;
  if (const std::string said = add_verdict(selected->run, object); !selected->run)
    context.note(said);
  object["count"] = selected->tuples.size();
  if (context.settings.json) object["selected"] = rows;
  std::string text;
  for (const auto& paths : rows) {
    for (const std::string& path : paths)
      text.append(&path != paths.data() ? "\t" : text.empty() ? "" : "\n").append(path);
  }
  SelectionReport report{
      make_report(outcome_of(selected->run.accepted), std::move(text), object, context),
      std::move(rows)};
  report.picture = SelectionPicture{tree, selected};
  return report;
}

}  // namespace hedgerow::requests
