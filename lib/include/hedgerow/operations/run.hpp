#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/nested/trace.hpp"
#include "hedgerow/operations/automaton.hpp"
#include "hedgerow/ranked/trace.hpp"
#include "hedgerow/vtam/trace.hpp"

namespace hedgerow {

/// Membership, in time linear in the input as it is stored: a shared one is not unfolded. Only a
/// VTAM with syntactic tests needs a search. A label outside the alphabet is a reason to reject,
/// and no error.
RunResult run(const Automaton& automaton, const Input& input, Budget& budget);

using Trace = std::variant<NestedTrace, RankedTrace, VtamTrace>;

/// A successful run, or else how far runs got.
Trace trace(const Automaton& automaton, const Input& input, Budget& budget);

/// Answers the run-based query of an STA or PFA. Throws Error if the automaton has none.
Selected select(const Automaton& automaton, const Tree& tree, Budget& budget);

}  // namespace hedgerow
