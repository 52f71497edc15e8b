// Unions and intersections of any number of automata.
#include <algorithm>

#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

template <class Combine>
Built folded(std::span<const Automaton> operands, Combine combine) {
  if (operands.empty()) throw Error("there must be at least one operand");
  Built result{operands[0], {}};
  for (std::size_t next = 1; next < operands.size(); ++next) {
    Built step = combine(result.automaton, operands[next], next + 1 == operands.size());
    result.automaton = std::move(step.automaton);
    for (std::string& warning : step.warnings) {
      if (std::count(result.warnings.begin(), result.warnings.end(), warning) == 0)
        result.warnings.push_back(std::move(warning));
    }
  }
  return result;
}

}  // namespace

Built unite_all(std::span<const Automaton> operands, Budget& budget) {
  return folded(operands, [&](const Automaton& a, const Automaton& b, bool /*is_last*/) {
    return unite(a, b, budget);
  });
}

Built intersect_all(std::span<const Automaton> operands, Budget& budget) {
  return folded(operands, [&](const Automaton& a, const Automaton& b, bool is_last) {
    Built product = intersect(a, b, budget);
    // Useless states would multiply with each further operand.
    if (!is_last) product.automaton = trim(product.automaton, budget).automaton;
    return product;
  });
}

}  // namespace hedgerow
