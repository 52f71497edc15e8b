#pragma once

#include "symbolic/propositions.hpp"

namespace hedgerow::symbolic {

/// The coarsest partition of all bit vectors in which each of some formulas is a union of parts.
struct Minterms {
  /// Each part as a formula, in the order of their least vectors.
  std::vector<std::string> texts;
  /// For each of the formulas, its parts in ascending order.
  Rows<Id> of_formula;
};

/// Throws LimitReached if there are too many.
Minterms minterms_of(Propositions& formulas, Budget& budget);

}  // namespace hedgerow::symbolic
