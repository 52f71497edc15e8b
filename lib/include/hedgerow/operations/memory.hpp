// What only a VTAM has. Each function throws Error for another kind.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// The memories that the automaton reaches in `state`. The empty memory is the constant "⊥".
Ta memories(const Automaton& automaton, std::string_view state, Budget& budget);

/// The clauses behind `is_empty`, and how the decisive ones follow.
Derivation explain_emptiness(const Automaton& automaton, Budget& budget);

}  // namespace hedgerow
