// Quantifying early nearly always gives smaller automata, but not always. In "m = 37a + 39b", the
// automaton for the equation only remembers a carry, and its subsets are few intervals. With a and
// b gone first, it must remember two remainders, and has too many subsets. So a formula that proves
// hard is also tried as it was written, with a part of the steps.
#include "logic/automata/eager_search.hpp"

#include "logic/automata/models.hpp"
#include "logic/formulas/simplify.hpp"

namespace hedgerow::logic {
namespace {

constexpr std::uint64_t kStepsOfHardFormulas = 1 << 18;
constexpr std::uint64_t kAsWrittenDivisor = 4;
// The automaton of a disjunction has a state for each set of its first-order variables.
constexpr std::ptrdiff_t kMostPositionsTogether = 6;

}  // namespace

std::size_t nodes_needed(const Assignment& assignment) {
  std::set<std::string_view> ends;
  for (const auto& [variable, positions] : assignment)
    ends.insert(positions.begin(), positions.end());
  // In sorted order, each position adds what it does not share with the one before.
  std::size_t nodes = 1;
  std::string_view before;
  for (const std::string_view end : ends) {
    const auto fork = std::mismatch(end.begin(), end.end(), before.begin(), before.end()).first;
    nodes += static_cast<std::size_t>(end.end() - fork);
    before = end;
  }
  return nodes;
}

EagerSearch::EagerSearch(Formulas& formulas, AutomatonCompiler& compiler, Budget& budget)
    : formulas_(formulas),
      budget_(budget),
      early_(compiler),
      as_written_(formulas, compiler.reading(), budget, AutomatonCompiler::Quantifiers::AsWritten) {
}

std::optional<Assignment> EagerSearch::model_of(Formula written, Formula simple,
                                                std::uint64_t most_steps) {
  try {
    return by_cases(written, simple, most_steps);
  } catch (const TooLarge&) {
    if (most_steps < kStepsOfHardFormulas) throw;
    return with(as_written_, written, written, most_steps / kAsWrittenDivisor);
  }
}

std::optional<Assignment> EagerSearch::by_cases(Formula written, Formula simple,
                                                std::uint64_t most_steps) {
  const std::span<const Variable> free = formulas_.free_variables(simple);
  const auto positions = std::count_if(free.begin(), free.end(), [&](Variable variable) {
    return formulas_.order(variable) == Order::First;
  });
  const std::vector<Formula> cases = disjuncts_of(formulas_, simple);
  if (cases.empty() || positions <= kMostPositionsTogether)
    return with(early_, written, simple, most_steps);
  // The order of the tracks is chosen from the whole formula.
  early_.plan_for(simple);
  std::optional<Assignment> best;
  std::size_t fewest = SIZE_MAX;
  bool is_complete = true;
  for (const Formula one : cases) {
    try {
      std::optional<Assignment> model = by_cases(written, one, most_steps);
      if (!model || nodes_needed(*model) >= fewest) continue;
      fewest = nodes_needed(*model);
      if (fewest == 1) return model;
      best = std::move(model);
    } catch (const TooLarge&) {
      is_complete = false;
    }
  }
  // A case that is too large alone may be small within the others' negations.
  return is_complete ? best : with(early_, written, simple, most_steps);
}

std::optional<Assignment> EagerSearch::with(AutomatonCompiler& compiler, Formula written,
                                            Formula formula, std::uint64_t most_steps) {
  const std::optional<TrackAutomaton> automaton = compiler.compiled(formula, most_steps);
  if (!automaton) throw TooLarge();
  return smallest_model(*automaton, compiler.order(), formulas_, written, budget_);
}

}  // namespace hedgerow::logic
