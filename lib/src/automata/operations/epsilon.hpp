#pragma once

#include "core/graph.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// The automaton with the same language as `automaton` has with the ε-rules `moves`. A move (p, q)
/// lets a run in p go on in q, with its stack or memory as it is. A state that runs only pass
/// through is left out. `never_entered`, if not null, gets the states that have a move and that
/// nothing leads to.
Automaton without_epsilon(const Automaton& automaton, const std::vector<Edge>& moves,
                          Budget& budget, std::vector<std::string>* never_entered = nullptr);

}  // namespace hedgerow
