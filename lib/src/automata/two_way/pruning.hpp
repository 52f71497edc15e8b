// Rules clauses out before saturation, by an abstraction that keeps only the top symbol of a tree.
//
// If the only clause for q pushes h, and the only one for r pushes k, then no tree is in both, and
// s(y) ⇐ q(y), r(z), y = z never applies. Nor does a clause that pops k from q, or one that needs
// s.
//
// Invariant. At the fixed point, each state's set has the top symbols of all its trees, and perhaps
// more. So a clause that is ruled out is in no proof, while one that is kept may still be useless.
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
