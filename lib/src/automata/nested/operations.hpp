// Every operation on the nested kinds. The other families have functions of the same names, and
// automata/operations chooses among them by the operands' types.
#pragma once

#include "automata/common/lint.hpp"
#include "automata/nested/machine.hpp"
#include "automata/nested/tracing.hpp"
#include "hedgerow/automata/results.hpp"

namespace hedgerow::nested {

RunResult run(const Any& automaton, const Input& input, Budget& budget);
Info info(const Any& automaton, Budget& budget);
StateUse state_use(const Any& automaton, Budget& budget);

/// Smallest inputs that show the property, in the notation of the (first) operand.
std::optional<Input> member(const Any& automaton, Budget& budget);
std::optional<Input> non_member(const Any& automaton, Budget& budget);
std::optional<Input> member_of_only_first(const Any& first, const Any& second, Budget& budget);

/// Each result has the kind of the first operand.
Any determinize(const Any& automaton, Budget& budget);
Any complement(const Any& automaton, Budget& budget);
Any trim(const Any& automaton, Budget& budget);
Any reduce(const Any& automaton, Budget& budget);
[[noreturn]] Any minimize(const Any& automaton, Budget& budget);
Any unite(const Any& first, const Any& second, Budget& budget, Warnings& warnings);
Any intersect(const Any& first, const Any& second, Budget& budget);
Any subtract(const Any& first, const Any& second, Budget& budget);

/// What the other kind cannot express is left out, with a warning.
Sta as_sta(const Any& automaton, Budget& budget, Warnings& warnings);
Nwa as_nwa(const Any& automaton, Budget& budget, Warnings& warnings);

}  // namespace hedgerow::nested
