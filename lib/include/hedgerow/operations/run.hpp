#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/nested/trace.hpp"
#include "hedgerow/operations/automaton.hpp"
#include "hedgerow/ranked/trace.hpp"
#include "hedgerow/vtam/trace.hpp"

namespace hedgerow {

/// Whether `input` is accepted, and if not, why. A label outside the alphabet is a reason to
/// reject, and no error. Throws Error for an input that is not well formed, such as a tree with no
/// node.
/// Cost: linear in the input as it is stored; a shared one is not unfolded. Only a VTAM with
/// syntactic tests needs a search, since there the problem is NP-complete.
RunResult run(const Automaton& automaton, const Input& input, Budget& budget);

using Trace = std::variant<NestedTrace, RankedTrace, VtamTrace>;

/// A successful run, or else how far runs got, in the alternative for the automaton's kind.
/// `describe` puts it into words. Throws Error as `run` does, and if a ta or a VTAM gets a word
/// that is no tree.
/// Cost: the nested kinds unfold a shared input, and are linear in the result. The others keep it
/// shared.
Trace trace(const Automaton& automaton, const Input& input, Budget& budget);

/// The tuples of nodes that the run-based query of an STA or PFA selects. Throws Error if the
/// automaton has no query, or one for tuples of over 12 nodes.
/// Cost: for a fixed automaton, linear in the unfolded tree and the answer, apart from sorting.
/// Source: Gauwin, Niehren and Roos, "Streaming Tree Automata", defines these queries.
Selected select(const Automaton& automaton, const Tree& tree, Budget& budget);

}  // namespace hedgerow
