// Every operation on ranked tree automata, under the names that automata/operations calls.
#pragma once

#include "automata/common/lint.hpp"
#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/ranked/trace.hpp"

namespace hedgerow::ranked {

/// A type of this namespace, so that argument-dependent lookup finds the family's operations.
struct Any : Ta {
  explicit Any(Ta ta) : Ta(std::move(ta)) {}
};

RunResult run(const Any& ta, const Input& input, Budget& budget);
RankedTrace trace(const Any& ta, const Input& input, Budget& budget);
Info info(const Any& ta, Budget& budget);
StateUse state_use(const Any& ta, Budget& budget);

std::optional<Input> member(const Any& ta, Budget& budget);
std::optional<Input> non_member(const Any& ta, Budget& budget);
std::optional<Input> member_of_only_first(const Any& first, const Any& second, Budget& budget);

Ta determinize(const Any& ta, Budget& budget);
Ta complement(const Any& ta, Budget& budget);
Ta trim(const Any& ta, Budget& budget);
Ta reduce(const Any& ta, Budget& budget);
Ta minimize(const Any& ta, Budget& budget);
Ta unite(const Any& first, const Any& second, Budget& budget, Warnings& warnings);
Ta intersect(const Any& first, const Any& second, Budget& budget);
Ta subtract(const Any& first, const Any& second, Budget& budget);

/// The first label is a constant and the second binary; further ones have the arities 1, 0, 2 in
/// turn.
Ta random_ta(const RandomOptions& options, Budget& budget);

}  // namespace hedgerow::ranked
