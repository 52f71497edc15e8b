// The operations on two automata, of which one may be a ta.
#pragma once

#include <variant>

#include "automata/common/lint.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// One of two operands, of which at least one is a VTAM.
using Either = std::variant<Ta, Vtam>;

/// A tree that `first` accepts and `second` does not.
std::optional<Input> member_of_only_first(const Either& first, const Either& second,
                                          Budget& budget);

Vtam unite(const Either& first, const Either& second, Budget& budget, Warnings& warnings);
Vtam intersect(const Either& first, const Either& second, Budget& budget);
Vtam subtract(const Either& first, const Either& second, Budget& budget);

/// Throws Error if `ta` accepts a tree with a symbol that is neither a constant nor binary.
Vtam embed(const Ta& ta, Budget& budget);

}  // namespace hedgerow::vtam
