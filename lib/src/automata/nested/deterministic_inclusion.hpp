#pragma once

#include "automata/common/invariant.hpp"
#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::nested {

/// Whether the deterministic `right` accepts all inputs of `universe` that `left` does. Both have
/// the same labels. With a yes, `proof` is filled in if it is not null.
bool is_included_in_deterministic(const Nwa& left, const Nwa& right, Universe universe,
                                  Budget& budget, SummaryInvariant* proof = nullptr);

}  // namespace hedgerow::nested
