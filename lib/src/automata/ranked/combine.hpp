// The Boolean operations on two automata. A result has the symbols of both.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

Ta disjoint_union(const Ta& left, const Ta& right);

/// The reachable part of the product.
Ta product(const Ta& left, const Ta& right, Budget& budget);

/// Of the subset construction of `right`, it builds only what `left` leads to.
Ta product_with_complement(const Ta& left, const Ta& right, Budget& budget);

}  // namespace hedgerow::ranked
