#pragma once

#include <optional>

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/nested_word.hpp"

namespace hedgerow::nested {

/// A shortest input of `universe` that `left` accepts and `right` does not. Both have the same
/// labels.
std::optional<NestedWord> shortest_difference(const Nwa& left, const Nwa& right, Universe universe,
                                              Budget& budget);

/// Tries to prove inclusion by following only the runs of `right` that look like simulating those
/// of `left`. False means nothing. `shortest_difference` turns to this when its search is long.
bool included_by_simulation(const Nwa& left, const Nwa& right, Universe universe, Budget& budget);

}  // namespace hedgerow::nested
