// What only a VTAM has. Each function throws Error for another kind.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// A ta for the memories that the automaton reaches in `state`. The empty memory is the constant
/// "⊥". Throws Error if there is no such state.
/// Cost: polynomial without tests, and exponential with them.
/// Source: Comon-Lundh, Jacquemard and Perrin, "Visibly Tree Automata with Memory and Constraints".
Ta memories(const Automaton& automaton, std::string_view state, Budget& budget);

/// The clauses behind `is_empty`, and how the decisive ones follow by resolution. `decisive` is
/// kNone exactly if the language is empty. Cost and source are those of `is_empty`.
Derivation explain_emptiness(const Automaton& automaton, Budget& budget);

}  // namespace hedgerow
