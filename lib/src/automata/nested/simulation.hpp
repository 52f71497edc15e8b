// Problem: between near-copies inclusion is easy to see, yet the antichain search can be
// exponential. A state q *simulates* p if q is final whenever p is, and q can match each transition
// of p by one with the same letter, to a state that simulates its target.
//
// A simulation is computed locally: a pair is assumed to hold, and each transition of its left
// state is an *obligation*. That is discharged by assuming one pair of targets, and another is
// tried only when that one is refuted. Bisimilar targets are tried first, so between near-copies
// this visits few more pairs than there are states.
//
// Example: s and p are initial, and t, q and r are final. The rules are
//
//     left:   s --a--> t      t --b--> t
//     right:  p --a--> q      p --a--> r      r --b--> r      r --c--> r
//
// Assume (s, p). Its obligation s --a--> t is discharged by assuming (t, q). But q has no b, so
// (t, q) is refuted, and the obligation goes on to (t, r). There t --b--> t is discharged by (t, r)
// itself. No obligation is open, so p simulates s, and r simulates t.
//
// The stack is treated in one of two ways. With a map from left symbols to right ones, the symbol
// counts as part of the letter. The right stack then mirrors the left one, and the simulation
// proves inclusion. With the stack ignored, it is a guess at the runs that are worth following.
//
// Invariant: each obligation of an expanded pair that is not refuted is open, or rests on a pair
// that is not refuted. So once all pairs are expanded and no obligation is open, the pairs that are
// left form a simulation.
#pragma once

#include <optional>

#include "automata/common/invariant.hpp"
#include "automata/nested/antichains.hpp"
#include "core/refinement.hpp"

namespace hedgerow::nested {

/// The rules in the form that `refine` takes. Stack symbols are numbered after the states.
std::vector<Hyperedge> hyperedges_of(const Nwa& nwa);

/// A simulation that proves inclusion, if one is found with little effort. Both automata have the
/// same labels.
std::optional<SimulationInvariant> find_simulation(const Nwa& left, const Nwa& right,
                                                   Budget& budget);

/// A guess at which states of `right` simulate which states of `left`: those that are bisimilar,
/// and those that simulate when the stack is ignored. It is empty unless it covers the initial
/// states, and it proves nothing by itself.
AntichainSearch::RunFilter guess_simulation(const Nwa& left, const Nwa& right, Budget& budget);

}  // namespace hedgerow::nested
