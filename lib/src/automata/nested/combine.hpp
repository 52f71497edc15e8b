// Disjoint union and products of two automata. Both have the same labels and alphabets.
#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::nested {

/// The states and stack symbols of `left` keep their ids, and those of `right` follow in order.
Nwa::Parts disjoint_union(const Nwa& left, const Nwa& right);

/// The reachable part of the product.
Nwa::Parts product(const Nwa& left, const Nwa& right, Universe universe, Budget& budget);

/// Accepts what `left` does and `right` does not. Of the subset construction of `right`, it builds
/// only what `left` leads to.
Nwa::Parts product_with_complement(const Nwa& left, const Nwa& right, Universe universe,
                                   Budget& budget);

}  // namespace hedgerow::nested
