#pragma once

#include "hedgerow/core/budget.hpp"
#include "logic/formulas/formula.hpp"

namespace hedgerow::logic {

/// An equivalent formula whose automata are likely to be smaller. It has no new free variables.
Formula simplified(Formulas& formulas, Formula formula, Budget& budget);

/// Empty unless the formula is an "or", or a negated "and", which is how `simplified` writes one.
std::vector<Formula> disjuncts_of(Formulas& formulas, Formula formula);

}  // namespace hedgerow::logic
