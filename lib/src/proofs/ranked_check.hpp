#pragma once

#include <optional>
#include <string>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::proofs {

/// The first reason why `invariant` does not prove that `right` accepts all trees of `left`, as a
/// sentence with no full stop, or nothing if it does. Its ids are those of the two automata.
std::optional<std::string> ranked_fault(const RankedInvariant& invariant, const Ta& left,
                                        const Ta& right, Budget& budget);

}  // namespace hedgerow::proofs
