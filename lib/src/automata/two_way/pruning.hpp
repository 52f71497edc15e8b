// A quick look that rules clauses out before saturation, by the top symbols of the trees alone.
#pragma once

#include "automata/two_way/automaton.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::two_way {

/// False for a clause that certainly never applies.
std::vector<bool> may_apply(const Automaton& automaton, Budget& budget);

struct Relevance {
  /// Those of the candidates that lead to a goal.
  std::vector<bool> clauses;
  /// Whether their states depend on each other in a cycle.
  bool cyclic;
};

Relevance relevant_to(const std::vector<Id>& goals, const Automaton& automaton,
                      std::vector<bool> candidates);

}  // namespace hedgerow::two_way
