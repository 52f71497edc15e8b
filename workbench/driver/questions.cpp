// empty, universal, included and equivalent.
#include "hedgerow/operations/questions.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "commands.hpp"
#include "hedgerow/formats/input.hpp"
#include "hedgerow/operations/run.hpp"
#include "job.hpp"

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

std::string witness_text(const Input& witness, const Party* rejecting) {
  std::string text = to_text(witness);
  // A lone label would be an internal letter to an NWA; with brackets it is a tree to both.
  const auto* tree = std::get_if<Tree>(&witness);
  if (tree != nullptr && tree->node_count() == 1 && rejecting != nullptr &&
      kind_of(rejecting->subject.automaton) == Kind::Nwa) {
    text += "()";
  }
  return text;
}

Exit report(Job& job, const char* property, const Answer& answer, const Party* accepting,
            const Party* rejecting) {
  const std::string& drawing = job.options().drawing;
  if (!answer.witness) {
    job.report(property, {{"answer", true}});
    if (!drawing.empty())
      job.note("there is no witness to draw, so " + drawing + " is not written");
    return Exit::Yes;
  }
  const Input& witness = *answer.witness;
  const std::string shown = witness_text(witness, rejecting);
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
  job.report(text, object);
  if (drawing.empty()) return Exit::No;
  if (accepting != nullptr && rejecting != nullptr) {
    job.write(draw_runs(accepting->subject, rejecting->subject, witness, job.budget()), drawing);
  } else if (const Party* only = accepting != nullptr ? accepting : rejecting) {
    job.write(draw_run(only->subject, witness, job.budget()), drawing);
  }
  return Exit::No;
}

Exit compare(Job& job, const char* property,
             Answer (*decide)(const Automaton&, const Automaton&, Budget&)) {
  const auto [first, second] = job.automata();
  const Party a{first, job.options().automata[0]};
  const Party b{second, job.options().automata[1]};
  const Answer answer = decide(a.subject.automaton, b.subject.automaton, job.budget());
  return report(job, property, answer, answer.accepted_by_first ? &a : &b,
                answer.accepted_by_first ? &b : &a);
}

}  // namespace

Exit empty_command(Job& job) {
  const Party a = only_party(job);
  return report(job, "empty", is_empty(a.subject.automaton, job.budget()), &a, nullptr);
}

Exit universal_command(Job& job) {
  const Party a = only_party(job);
  return report(job, "universal", is_universal(a.subject.automaton, job.budget()), nullptr, &a);
}

Exit included_command(Job& job) {
  return compare(job, "included", is_included);
}

Exit equivalent_command(Job& job) {
  return compare(job, "equivalent", are_equivalent);
}

}  // namespace hedgerow::driver
