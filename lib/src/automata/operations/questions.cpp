#include "hedgerow/operations/questions.hpp"

#include <fmt/core.h>

#include "automata/operations/dispatch.hpp"
#include "automata/operations/proving.hpp"
#include "core/checks.hpp"
#include "core/text.hpp"
#include "hedgerow/operations/run.hpp"

namespace hedgerow {
namespace {

// Calls `search` for a witness: with a place for the invariant if one is wanted and F has them, and
// otherwise with no argument.
template <AutomatonFamily F, class Search>
Answer answer_by(Search search, std::vector<Invariant>* proof) {
  if constexpr (FindsInvariants<F>) {
    if (proof != nullptr) {
      Invariant invariant;
      std::optional<Input> witness = search(&invariant);
      if (witness) return {false, std::move(witness)};
      proof->push_back(std::move(invariant));
      return {true, std::nullopt};
    }
  }
  std::optional<Input> witness = search();
  const bool yes = !witness;
  return {yes, std::move(witness)};
}

// Looks for a smaller witness with `search(size)`, and says whether it has found one.
template <class Search>
bool improve(Answer& answer, Search search) {
  if (!answer.witness) return false;
  Improvement found =
      search(std::visit([](const auto& input) { return input.size(); }, *answer.witness));
  answer.may_not_be_smallest = answer.may_not_be_smallest || !found.complete;
  if (!found.smaller) return false;
  answer.witness = std::move(found.smaller);
  return true;
}

Answer replayed(Answer answer, const Automaton* first, const Automaton* second, Budget& budget) {
  if (!answer.witness) return answer;
  if (!answer.accepted_by_first) std::swap(first, second);
  // A limit that has ended the search for a smaller witness must not lose the answer.
  Budget spare;
  Budget& replay = answer.may_not_be_smallest ? spare : budget;
  ensure(first == nullptr || run(*first, *answer.witness, replay).accepted,
         "the witness is accepted when it is replayed");
  ensure(second == nullptr || !run(*second, *answer.witness, replay).accepted,
         "the witness is rejected when it is replayed");
  return answer;
}

template <AutomatonFamily F>
Answer search_universality(const typename F::Operand& automaton, Budget& budget,
                           std::vector<Invariant>* proof) {
  [[maybe_unused]] const std::uint64_t start = budget.work();
  Answer answer = answer_by<F>(
      [&](auto... invariant) { return F::rejected_input(automaton, budget, invariant...); }, proof);
  if constexpr (ImprovesWitnesses<F>) {
    improve(answer, [&](std::uint64_t size) {
      return F::smaller_rejected_input(automaton, size, budget.work() - start, budget);
    });
  }
  return answer;
}

template <AutomatonFamily F>
Answer search_inclusion(const typename F::BinaryOperand& a, const typename F::BinaryOperand& b,
                        Budget& budget, std::vector<Invariant>* proof) {
  [[maybe_unused]] const std::uint64_t start = budget.work();
  Answer answer = answer_by<F>(
      [&](auto... invariant) { return F::inclusion_counterexample(a, b, budget, invariant...); },
      proof);
  if constexpr (ImprovesWitnesses<F>) {
    improve(answer, [&](std::uint64_t size) {
      return F::smaller_counterexample(a, b, size, budget.work() - start, budget);
    });
  }
  return answer;
}

template <AutomatonFamily F>
Answer search_equivalence(const typename F::BinaryOperand& a, const typename F::BinaryOperand& b,
                          Budget& budget, std::vector<Invariant>* proof) {
  [[maybe_unused]] const std::uint64_t start = budget.work();
  Answer answer = search_inclusion<F>(a, b, budget, proof);
  if (answer.yes) {
    answer = search_inclusion<F>(b, a, budget, proof);
    answer.accepted_by_first = answer.yes;
  } else if constexpr (ImprovesWitnesses<F>) {
    answer.accepted_by_first = !improve(answer, [&](std::uint64_t size) {
      return F::smaller_counterexample(b, a, size, budget.work() - start, budget);
    });
  }
  return answer;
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
    warnings.push_back(quote(label) +
                       R"( is an ordinary label here: in a spec, an ε-rule is "epsilon p -> q")");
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

Answer is_empty(const Automaton& automaton, Budget& budget, std::vector<Invariant>* proof) {
  const auto search = [&]<AutomatonFamily F>(F, const auto& a) {
    return answer_by<F>(
        [&](auto... invariant) { return F::accepted_input(a, budget, invariant...); }, proof);
  };
  return replayed(in_family(automaton, search), &automaton, nullptr, budget);
}

Answer is_universal(const Automaton& automaton, Budget& budget, std::vector<Invariant>* proof) {
  const auto search = [&]<AutomatonFamily F>(F, const auto& a) {
    return search_universality<F>(a, budget, proof);
  };
  return replayed(in_family(automaton, search), nullptr, &automaton, budget);
}

Answer is_included(const Automaton& first, const Automaton& second, Budget& budget,
                   std::vector<Invariant>* proof) {
  const auto search = [&]<AutomatonFamily F>(F, const auto& a, const auto& b) {
    return search_inclusion<F>(a, b, budget, proof);
  };
  return replayed(in_family(first, second, search), &first, &second, budget);
}

Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget,
                      std::vector<Invariant>* proof) {
  const auto search = [&]<AutomatonFamily F>(F, const auto& a, const auto& b) {
    return search_equivalence<F>(a, b, budget, proof);
  };
  return replayed(in_family(first, second, search), &first, &second, budget);
}

Answer is_empty(const Automaton& automaton, Budget& budget) {
  return is_empty(automaton, budget, nullptr);
}

Answer is_universal(const Automaton& automaton, Budget& budget) {
  return is_universal(automaton, budget, nullptr);
}

Answer is_included(const Automaton& first, const Automaton& second, Budget& budget) {
  return is_included(first, second, budget, nullptr);
}

Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget) {
  return are_equivalent(first, second, budget, nullptr);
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
