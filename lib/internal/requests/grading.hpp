// Questions that hold one automaton against others.
#pragma once

#include "internal/requests/automata.hpp"

namespace hedgerow::requests {

/// Compares `reference` with each of `attempts`, and hands over a report of one line for each. It
/// goes on past one that `load` cannot read, that cannot be compared, or that reaches a limit on
/// states or size. After the limit on time or memory, the rest are reported as unknown.
Outcome grade(Relation relation, const Operand& reference, const std::vector<std::string>& attempts,
              const std::function<Operand(const std::string&)>& load, Context& context,
              const ReportSink& sink);

/// The warning in the report of an answer with `may_not_be_smallest`.
inline constexpr const char* kNotSmallest = "this witness may not be a smallest one";

/// `ask_universal` over the labels of both operands.
AnswerReport ask_universal_over(const Operand& operand, const Operand& alphabet, Context& context);

}  // namespace hedgerow::requests
