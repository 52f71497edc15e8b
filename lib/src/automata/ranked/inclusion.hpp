#pragma once

#include <optional>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/tree.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// A shared tree that `left` accepts and `right` does not. It need not be a smallest one. If
/// there is none, `proof` gets a RankedInvariant and the names of its states.
std::optional<Tree> counterexample(const Ta& left, const Ta& right, Budget& budget,
                                   Invariant* proof = nullptr);

/// True if inclusion is proved with a fixed, modest effort. False means nothing.
bool is_quickly_included(const Ta& left, const Ta& right, Budget& budget);

}  // namespace hedgerow::ranked
