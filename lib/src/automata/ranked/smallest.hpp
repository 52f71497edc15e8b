#pragma once

#include "automata/common/family.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// Looks for a smallest tree of fewer than `size` nodes that `left` accepts and `right` does not.
/// It stops after about `effort` steps of work, or at a limit of the budget, and then gives the
/// best tree so far. Only a cancellation throws.
Improvement smallest_counterexample(const Ta& left, const Ta& right, std::uint64_t size,
                                    std::uint64_t effort, Budget& budget);

/// The effort that such a search is worth, if finding any counterexample has taken `spent` steps.
std::uint64_t effort_to_improve(const Ta& left, const Ta& right, std::uint64_t spent);

}  // namespace hedgerow::ranked
