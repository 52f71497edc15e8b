// Chooses among the methods for inclusion. The antichain search starts, since it finds short
// counterexamples at once. Only when it outgrows the automata do the others get a turn:
//
// 1. a simulation, for near-copies;
// 2. the plain product, if the right automaton is deterministic;
// 3. otherwise the search that a guessed simulation guides, for a reduced copy;
// 4. on trees with a small right automaton, the search over relations, by turns with the first.
#include "automata/nested/inclusion.hpp"

#include "automata/nested/antichains.hpp"
#include "automata/nested/deterministic_inclusion.hpp"
#include "automata/nested/relation_search.hpp"
#include "automata/nested/simulation.hpp"
#include "automata/nested/usage.hpp"

namespace hedgerow::nested {
namespace {

constexpr std::uint64_t kWorkPerTurn = 10'000;
constexpr std::uint64_t kFewStates = 1000;

template <class Search>
void keep_invariant(Search& search, const Nwa& left, const Nwa& right, ProofRequest proof) {
  if (proof.invariant == nullptr) return;
  name_after(left, right, *proof.invariant);
  proof.invariant->body = search.invariant();
}

bool included_by_product(const Nwa& left, const Nwa& right, Universe universe, Budget& budget,
                         ProofRequest proof) {
  if (proof.invariant == nullptr)
    return is_included_in_deterministic(left, right, universe, budget);
  name_after(left, right, *proof.invariant);
  return is_included_in_deterministic(left, right, universe, budget,
                                      &proof.invariant->body.emplace<SummaryInvariant>());
}

// Says whether `bottom_up` was the one to decide. Its turns are of `work` steps.
bool decides_first(RelationSearch& bottom_up, std::uint64_t work, AntichainSearch& top_down,
                   Budget& budget) {
  while (!bottom_up.decide(budget.work() + work)) {
    if (top_down.decide(budget.work() + kWorkPerTurn)) return false;
  }
  return true;
}

}  // namespace

void name_after(const Nwa& left, const Nwa& right, Invariant& invariant) {
  invariant.left_states = left.parts().states;
  invariant.right_states = right.parts().states;
  invariant.left_symbols = left.parts().stack;
  invariant.right_symbols = right.parts().stack;
  invariant.labels = left.parts().labels;
}

bool included_by_simulation(const Nwa& left, const Nwa& right, Budget& budget, ProofRequest proof) {
  if (proof.invariant != nullptr && !proof.may_name_symbols) return false;
  std::optional<SimulationInvariant> simulation = find_simulation(left, right, budget);
  if (simulation && proof.invariant != nullptr) {
    name_after(left, right, *proof.invariant);
    proof.invariant->body = std::move(*simulation);
  }
  return simulation.has_value();
}

bool included_by_guided_search(const Nwa& left, const Nwa& right, Universe universe, Budget& budget,
                               ProofRequest proof) {
  Reduction useful_left = trimmed(left, universe, budget);
  Reduction useful_right = trimmed(right, universe, budget);
  const AntichainSearch::RunFilter simulates = guess_simulation(
      Nwa(std::move(useful_left.parts)), Nwa(std::move(useful_right.parts)), budget);
  if (!simulates) return false;
  // The search reads the whole automata, since its proof must hold for them.
  AntichainSearch search(left, right, universe, budget, [&](Id left_state, Id right_state) {
    const Id p = useful_left.states(left_state);
    const Id q = useful_right.states(right_state);
    return p != kNone && q != kNone && simulates(p, q);
  });
  search.decide();
  if (search.is_included()) keep_invariant(search, left, right, proof);
  return search.is_included();
}

std::optional<NestedWord> shortest_difference(const Nwa& left, const Nwa& right, Universe universe,
                                              Budget& budget, ProofRequest proof) {
  const std::uint64_t left_states = left.parts().states.size();
  const std::uint64_t right_states = right.parts().states.size();
  const bool deterministic = is_deterministic(right);
  // A far larger automaton is no near-copy, and the product is then the cheapest way to see it all.
  const bool product_first = deterministic && right_states > 8 * left_states;

  budget.begin("checking inclusion");
  AntichainSearch search(left, right, universe, budget);
  const std::uint64_t many =
      3 * (left_states + (product_first ? left_states : right_states)) + 1000;
  bool decided = false;
  while (!decided && search.size() < many) decided = search.decide(budget.work() + kWorkPerTurn);

  if (!decided) {
    if (!product_first && included_by_simulation(left, right, budget, proof)) return std::nullopt;
    if (deterministic ? included_by_product(left, right, universe, budget, proof)
                      : included_by_guided_search(left, right, universe, budget, proof)) {
      return std::nullopt;
    }
    budget.begin("checking inclusion");
  }
  if (!decided && !deterministic && universe == Universe::Trees &&
      right_states <= Relations::kMostStates) {
    // Where neither automaton is small, relations seldom win, and should cost little.
    const std::uint64_t turn = kWorkPerTurn / (std::min(left_states, right_states) <= 16 ? 1 : 8);
    RelationSearch decision(left, right, RelationSearch::Order::FewestPairs, budget);
    if (decides_first(decision, turn, search, budget)) {
      if (decision.is_included()) {
        keep_invariant(decision, left, right, proof);
        return std::nullopt;
      }
      RelationSearch smallest(left, right, RelationSearch::Order::FewestNodes, budget);
      if (decides_first(smallest, turn, search, budget)) return smallest.counterexample();
    }
  }
  search.decide();
  if (!search.is_included()) return search.shortest_counterexample();
  // Written out, the shared sets of a large search can take gigabytes. A simulation has no sets.
  if (proof.invariant != nullptr && decided && !product_first && left_states > kFewStates &&
      included_by_simulation(left, right, budget, proof)) {
    return std::nullopt;
  }
  keep_invariant(search, left, right, proof);
  return std::nullopt;
}

}  // namespace hedgerow::nested
