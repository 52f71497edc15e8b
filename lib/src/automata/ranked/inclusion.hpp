#pragma once

#include <functional>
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

/// One of the methods of `counterexample`: a proof from a downward simulation between the automata,
/// in either direction. Nothing means nothing. After each `work` steps it asks whether to `go_on`.
std::optional<RankedInvariant> invariant_by_simulation(const Ta& left, const Ta& right,
                                                       std::uint64_t work,
                                                       const std::function<bool()>& go_on,
                                                       Budget& budget);

/// True if inclusion is proved with a fixed, modest effort. False means nothing.
bool is_quickly_included(const Ta& left, const Ta& right, Budget& budget);

}  // namespace hedgerow::ranked
