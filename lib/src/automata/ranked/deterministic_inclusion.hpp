#pragma once

#include <optional>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/tree.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// The answer to an inclusion: a counterexample, or else an invariant if one was asked for.
struct Verdict {
  std::optional<Tree> counterexample;
  RankedInvariant invariant;
};

/// Decides inclusion if `right` is deterministic on the symbols of `left`, and the tables that this
/// needs are in proportion to the two automata. Otherwise it gives nothing.
std::optional<Verdict> inclusion_in_deterministic(const Ta& left, const Ta& right, bool prove,
                                                  Budget& budget);

}  // namespace hedgerow::ranked
