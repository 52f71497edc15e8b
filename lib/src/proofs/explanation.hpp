#pragma once

#include <string>

#include "hedgerow/proofs/proof.hpp"

namespace hedgerow::proofs {

/// The invariants in words, or for a large one a line that gives its size. The text calls the
/// operands A and B, and has no line break at its end.
std::string explanation_of(const Proof& proof);

}  // namespace hedgerow::proofs
