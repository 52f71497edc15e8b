// empty, universal, included and equivalent.
#include "hedgerow/operations/questions.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/operations/memory.hpp"
#include "hedgerow/operations/run.hpp"
#include "hedgerow/viz/documents.hpp"

namespace hedgerow::driver {
namespace {

/// An operand, and how the command line calls it.
struct Party {
  Titled subject;
  std::string operand;
};

Party only_party(Job& job) {
  return {job.automaton(), job.options().automata[0]};
}

void add_derivation(const Derivation& derivation, std::string& text, Json& object) {
  Json& steps = object["derivation"] = Json::array();
  for (const DerivationStep& step : derivation.steps) {
    if (steps.empty()) text += "\nthe rules as clauses:";
    if (steps.size() == derivation.given) text += "\nderived:";
    std::vector<Id> premises;
    std::string from;
    for (const Id premise : step.premises) {
      premises.push_back(premise + 1);
      from += fmt::format("{} {}", from.empty() ? ", from" : ",", premise + 1);
    }
    steps.push_back({{"clause", step.clause}, {"reason", step.reason}, {"premises", premises}});
    text += fmt::format("\n{:>4}. {:<44} {}{}", steps.size(), step.clause, step.reason, from);
  }
  text += "\nso " + derivation.conclusion;
  object["conclusion"] = derivation.conclusion;
}

Exit report(Job& job, const char* property, const Answer& answer, const Party* accepting,
            const Party* rejecting, const Derivation* derivation = nullptr) {
  const std::string& drawing = job.options().drawing;
  if (derivation != nullptr && !drawing.empty()) job.write(draw_derivation(*derivation), drawing);
  if (!answer.witness) {
    std::string text = property;
    Json object{{"answer", true}};
    if (derivation != nullptr) add_derivation(*derivation, text, object);
    job.report(text, object);
    if (derivation == nullptr) job.note_nothing_to_draw();
    if (derivation == nullptr && job.options().trace)
      job.warn("--trace has no effect, since there is no witness to run");
    return Exit::Yes;
  }
  const Input& witness = *answer.witness;
  const std::string shown = rejecting == nullptr
                                ? to_text(witness)
                                : to_text(witness, kind_of(rejecting->subject.automaton));
  const std::uint64_t size = std::visit([](const auto& input) { return input.size(); }, witness);
  Json object{{"answer", false}, {"witness", shown}, {"witness_size", size}};
  std::string text =
      fmt::format("not {}\nwitness: {}", property, size == 0 ? "(the empty word)" : shown);
  if (accepting != nullptr && rejecting != nullptr) {
    object["accepted_by"] = answer.accepted_by_first ? "A" : "B";
    text += "\n  accepted by " + accepting->operand;
  }
  if (rejecting != nullptr) {
    const std::string reason = run(rejecting->subject.automaton, witness, job.budget()).reason;
    object["reason"] = reason;
    text += fmt::format("\n  rejected by {}: {}", rejecting->operand, reason);
  }
  if (derivation != nullptr) {
    add_derivation(*derivation, text, object);
  } else if (job.options().trace && accepting != nullptr) {
    add_trace(job, accepting->subject.automaton, witness, text, object);
  }
  job.report(text, object);
  if (drawing.empty() || derivation != nullptr) return Exit::No;
  if (accepting != nullptr && rejecting != nullptr) {
    job.write(draw_runs(accepting->subject, rejecting->subject, witness, job.budget()), drawing);
  } else if (const Party* only = accepting != nullptr ? accepting : rejecting) {
    job.write_run(only->subject, witness, drawing);
  }
  return Exit::No;
}

Exit report(Job& job, const char* property, const DocumentAnswer& answer,
            const std::array<Operand, 2>& dtds) {
  constexpr std::size_t kDifferencesShown = 20;
  for (const std::string& warning : answer.warnings) job.warn(warning);
  if (!answer.witness) {
    job.report(property, {{"answer", true}, {"warnings", job.take_warnings()}});
    job.note_nothing_to_draw();
    return Exit::Yes;
  }
  const std::size_t own = answer.accepted_by_first ? 0 : 1;
  const std::string& valid = job.options().automata[own];
  const std::string& invalid = job.options().automata[1 - own];
  std::string text = fmt::format(
      "not {}\nwitness: {}\n  valid under {}\n  invalid under {}: {}: {}\nunder {}:", property,
      *answer.witness, valid, invalid, answer.node, answer.reason, invalid);
  for (std::size_t at = 0; at < std::min(kDifferencesShown, answer.differences.size()); ++at)
    text += "\n  " + answer.differences[at];
  if (answer.differences.size() > kDifferencesShown)
    text += fmt::format("\n  and {} more, which --json lists",
                        answer.differences.size() - kDifferencesShown);
  job.report(text, {{"answer", false},
                    {"witness", *answer.witness},
                    {"accepted_by", own == 0 ? "A" : "B"},
                    {"node", answer.node},
                    {"reason", answer.reason},
                    {"differences", answer.differences},
                    {"warnings", job.take_warnings()}});
  if (!job.options().drawing.empty()) {
    const std::vector<std::string>& names = job.options().automata;
    job.write(draw_counterexample(answer, job.titled(dtds[0], names[0]),
                                  job.titled(dtds[1], names[1]), job.budget()),
              job.options().drawing);
  }
  return Exit::No;
}

template <class Decide>
Exit compare(Job& job, const char* property, Decide decide) {
  const auto [first, second] = job.operands();
  if (std::holds_alternative<Dtd>(first) && std::holds_alternative<Dtd>(second)) {
    return report(job, property, decide(std::get<Dtd>(first), std::get<Dtd>(second), job.budget()),
                  {first, second});
  }
  const std::vector<std::string>& names = job.options().automata;
  const Party a{job.titled(first, names[0]), names[0]};
  const Party b{job.titled(second, names[1]), names[1]};
  const Answer answer = decide(a.subject.automaton, b.subject.automaton, job.budget());
  return report(job, property, answer, answer.accepted_by_first ? &a : &b,
                answer.accepted_by_first ? &b : &a);
}

}  // namespace

Exit empty_command(Job& job) {
  const Party a = only_party(job);
  const Answer answer = is_empty(a.subject.automaton, job.budget());
  if (!job.options().trace || kind_of(a.subject.automaton) != Kind::Vtam)
    return report(job, "empty", answer, &a, nullptr);
  const Derivation derivation = explain_emptiness(a.subject.automaton, job.budget());
  return report(job, "empty", answer, &a, nullptr, &derivation);
}

Exit universal_command(Job& job) {
  const Party a = only_party(job);
  return report(job, "universal", is_universal(a.subject.automaton, job.budget()), nullptr, &a);
}

Exit included_command(Job& job) {
  return compare(job, "included", [](auto&&... operands) { return is_included(operands...); });
}

Exit equivalent_command(Job& job) {
  return compare(job, "equivalent", [](auto&&... operands) { return are_equivalent(operands...); });
}

}  // namespace hedgerow::driver
