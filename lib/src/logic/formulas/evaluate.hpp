// The value of a formula by its definition, with no automaton.
#pragma once

#include "logic/formulas/formula.hpp"

namespace hedgerow::logic {

enum class Truth : std::uint8_t { False, Unknown, True };

/// True and False are certain. Unknown means that a quantifier has infinitely many values that may
/// matter, or that about `effort` steps were not enough. Each free first-order variable must have
/// its position in `assignment`; another variable that is missing is empty or false.
Truth evaluate(const Formulas& formulas, Formula formula, const Assignment& assignment,
               std::uint64_t effort);

}  // namespace hedgerow::logic
