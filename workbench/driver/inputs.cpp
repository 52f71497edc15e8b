// run and select: the commands that take an input.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/formats/trace.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/xml/trees.hpp"

namespace hedgerow::driver {
namespace {

std::string verdict(const RunResult& result, Json& object) {
  object["answer"] = result.accepted;
  if (result) return "accepted";
  object["reason"] = result.reason;
  if (result.died_at) {
    object["died_at"] = *result.died_at;
    object["expected"] = result.expected;
  }
  return "rejected: " + result.reason;
}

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

bool run_one(Job& job, const Automaton& automaton, const Input& input, std::size_t line = 0) {
  Json object;
  const RunResult result = run(automaton, input, job.budget());
  std::string text = verdict(result, object);
  if (line != 0) {
    object["line"] = line;
    text = fmt::format("{}: {}", line, text);
  }
  if (job.options().trace) add_trace(job, automaton, input, text, object);
  job.report(text, object);
  return result.accepted;
}

Exit run_batch(Job& job, Automaton automaton, const std::string& path) {
  job.usage().text_file = true;
  const auto batch = load_batch(path, kind_of(automaton), job.options().reading, job.budget());
  if (kind_of(automaton) == Kind::Pfa && !job.options().trace) {
    // Each run would otherwise translate it anew.
    automaton = convert(automaton, Kind::Sta, job.budget()).automaton;
  }
  bool all = true;
  for (const auto& [line, input] : batch) all = run_one(job, automaton, input, line) && all;
  return all ? Exit::Yes : Exit::No;
}

}  // namespace

void add_trace(Job& job, const Automaton& automaton, const Input& input, std::string& text,
               Json& object) {
  const auto steps = describe(automaton, trace(automaton, input, job.budget()), job.budget());
  if (job.options().json) {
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

Exit run_command(Job& job) {
  const Titled subject = job.automaton();
  if (const auto& path = job.options().batch_file) return run_batch(job, subject.automaton, *path);
  if (!job.options().trace && job.options().drawing.empty()) {
    Json object;
    const RunResult result =
        run(subject.automaton, job.input_source(), job.input_options(), job.budget());
    const std::string text = verdict(result, object);
    job.report(text, object);
    return result ? Exit::Yes : Exit::No;
  }
  const Input input = job.input(kind_of(subject.automaton));
  const bool accepted = run_one(job, subject.automaton, input);
  if (!job.options().drawing.empty()) {
    job.write_run(subject, input, job.options().drawing);
  }
  return accepted ? Exit::Yes : Exit::No;
}

Exit select_command(Job& job) {
  const Titled subject = job.automaton();
  const Input input = job.input(Kind::Sta);
  const auto* tree = std::get_if<Tree>(&input);
  if (tree == nullptr) throw Error("select takes a tree, not a nested word", "write it as a(b, c)");
  const Selected selected = select(subject.automaton, *tree, job.budget());
  const auto rows = node_paths(*tree, selected, job.budget());

  Json object;
  if (const std::string said = verdict(selected.run, object); !selected.run) job.note(said);
  object["count"] = selected.tuples.size();
  if (job.options().json) object["selected"] = rows;
  std::string text;
  for (const auto& paths : rows) {
    for (const std::string& path : paths)
      text.append(&path != paths.data() ? "\t" : text.empty() ? "" : "\n").append(path);
  }
  job.report(text, object);
  if (!job.options().drawing.empty()) {
    job.write(draw_selection(*tree, selected, job.budget()), job.options().drawing);
  }
  return selected.run ? Exit::Yes : Exit::No;
}

}  // namespace hedgerow::driver
