#include "hedgerow/operations/questions.hpp"

#include <fmt/core.h>

#include "automata/operations/dispatch.hpp"
#include "core/checks.hpp"
#include "core/text.hpp"
#include "hedgerow/operations/run.hpp"

namespace hedgerow {
namespace {

Answer replayed(std::optional<Input> witness, const Automaton* accepting,
                const Automaton* rejecting, Budget& budget) {
  if (!witness) return {};
  ensure(accepting == nullptr || run(*accepting, *witness, budget).accepted,
         "the witness is accepted when it is replayed");
  ensure(rejecting == nullptr || !run(*rejecting, *witness, budget).accepted,
         "the witness is rejected when it is replayed");
  return {false, std::move(witness)};
}

void warn_of_states(const std::vector<std::string>& names, const char* adjective,
                    const char* meaning, Warnings& warnings) {
  if (names.empty()) return;
  const bool one = names.size() == 1;
  warnings.push_back(fmt::format("{} {} {} {}: {} {}", one ? "state" : "states",
                                 listing(names, "and"), one ? "is" : "are", adjective, meaning,
                                 one ? "it" : "them"));
}

// Labels that mean something special in textbooks or in other tools.
void warn_of_labels(const Automaton& automaton, Warnings& warnings) {
  const Names& labels =
      std::visit([](const auto& model) -> const Names& { return model.parts().labels; }, automaton);
  for (const std::string_view label :
       {"ε", "ϵ", "ɛ", "𝜀", "𝜖", "λ", "eps", "Eps", "EPS", "epsilon", "Epsilon", "EPSILON", "<eps>",
        "<epsilon>", "\\epsilon", "\\varepsilon"}) {
    if (labels.find(label) == kNone) continue;
    warnings.push_back(quote(label) + " is an ordinary label here: there are no ε-transitions");
  }
  const bool has_wildcard = kind_of(automaton) == Kind::Sta || kind_of(automaton) == Kind::Pfa;
  for (const std::string_view label : {"*", "_", "?", ".", ".*", "Σ"}) {
    if (labels.find(label) == kNone || (has_wildcard && label == kOtherLabels)) continue;
    warnings.push_back(fmt::format(
        "{} is an ordinary label here: {}", quote(label),
        has_wildcard ? R"(only "*" stands for other labels)"
                     : "this kind has no wildcard, but a rule may list several labels"));
  }
}

}  // namespace

Answer is_empty(const Automaton& automaton, Budget& budget) {
  return replayed(
      in_family(automaton,
                [&]<AutomatonFamily F>(F, const auto& a) { return F::accepted_input(a, budget); }),
      &automaton, nullptr, budget);
}

Answer is_universal(const Automaton& automaton, Budget& budget) {
  return replayed(
      in_family(automaton,
                [&]<AutomatonFamily F>(F, const auto& a) { return F::rejected_input(a, budget); }),
      nullptr, &automaton, budget);
}

Answer is_included(const Automaton& first, const Automaton& second, Budget& budget) {
  return replayed(in_family(first, second,
                            [&]<AutomatonFamily F>(F, const auto& a, const auto& b) {
                              return F::inclusion_counterexample(a, b, budget);
                            }),
                  &first, &second, budget);
}

Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget) {
  if (Answer forward = is_included(first, second, budget); !forward) return forward;
  Answer backward = is_included(second, first, budget);  // NOLINT(*-suspicious-call-argument)
  backward.accepted_by_first = backward.yes;
  return backward;
}

Info info(const Automaton& automaton, Budget& budget) {
  return in_family(automaton,
                   [&]<AutomatonFamily F>(F, const auto& a) { return F::info(a, budget); });
}

std::vector<std::string> lint(const Automaton& automaton, Budget& budget) {
  StateUse use = in_family(
      automaton, [&]<AutomatonFamily F>(F, const auto& a) { return F::state_use(a, budget); });
  std::vector<std::string> unreachable;
  std::vector<std::string> useless;
  for (Id state = 0; state < use.states.size(); ++state) {
    if (use.useful[state]) continue;
    (use.reachable[state] ? useless : unreachable).push_back(quote(use.states[state]));
  }
  Warnings warnings = std::move(use.remarks);
  warn_of_labels(automaton, warnings);
  if (unreachable.size() + useless.size() == use.states.size()) {
    warnings.emplace_back("the automaton accepts nothing");
  }
  warn_of_states(unreachable, "unreachable", "no run gets to", warnings);
  warn_of_states(useless, "useless", "no successful run uses", warnings);
  return warnings;
}

}  // namespace hedgerow
