// The saturated clauses, read as an ordinary tree automaton.
#pragma once

#include "automata/two_way/automaton.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::two_way {

/// An ordinary tree automaton for the trees of `state`, over the binary symbols and the leaf ⊥.
/// Its states are conjunctions, and its rules their facts. With comparisons it can be exponential.
Ta one_way(const Automaton& automaton, Id state, Budget& budget);

}  // namespace hedgerow::two_way
