// The checker. It uses the models of the automata and no engine, so that a fault of a search cannot
// also hide in its check. docs/proofs.md has the conditions, and why they are enough.
#pragma once

#include <optional>
#include <string>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::proofs {

/// The first condition that keeps `invariant` from showing that `left` is included in `right`, or
/// nothing if it holds. A null `left` accepts everything over the alphabet of `right`, and a null
/// `right` accepts nothing. The invariant's ids may be in any order, and may repeat.
std::optional<std::string> fault_of(const Invariant& invariant, const Automaton* left,
                                    const Automaton* right, Budget& budget);

}  // namespace hedgerow::proofs
