// Every operation on VTAM, under the names that automata/operations calls.
#pragma once

#include <variant>

#include "automata/common/lint.hpp"
#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/vtam/trace.hpp"

namespace hedgerow::vtam {

/// Types of this namespace, so that argument-dependent lookup finds the family's operations.
struct Any : Vtam {
  explicit Any(Vtam vtam) : Vtam(std::move(vtam)) {}
};
/// One of two operands, of which at least one is a VTAM.
struct Either : std::variant<Ta, Vtam> {
  using variant::variant;
};

RunResult run(const Any& vtam, const Input& input, Budget& budget);
VtamTrace trace(const Any& vtam, const Input& input, Budget& budget);
Info info(const Any& vtam, Budget& budget);
StateUse state_use(const Any& vtam, Budget& budget);

std::optional<Input> member(const Any& vtam, Budget& budget);
std::optional<Input> non_member(const Any& vtam, Budget& budget);
std::optional<Input> member_of_only_first(const Either& first, const Either& second,
                                          Budget& budget);

Vtam determinize(const Any& vtam, Budget& budget);
Vtam complement(const Any& vtam, Budget& budget);
Vtam trim(const Any& vtam, Budget& budget);
Vtam reduce(const Any& vtam, Budget& budget);
[[noreturn]] Vtam minimize(const Any& vtam, Budget& budget);
Vtam unite(const Either& first, const Either& second, Budget& budget, Warnings& warnings);
Vtam intersect(const Either& first, const Either& second, Budget& budget);
Vtam subtract(const Either& first, const Either& second, Budget& budget);

/// Throws Error if `ta` accepts a tree with a symbol that is neither a constant nor binary.
Vtam embed(const Ta& ta, Budget& budget);

/// The first label is a constant. The actions of the others are push, int1, pop11, int2, pop22,
/// pop12, pop21 and int0 in turn.
Vtam random_vtam(const RandomOptions& options, Budget& budget);

}  // namespace hedgerow::vtam
