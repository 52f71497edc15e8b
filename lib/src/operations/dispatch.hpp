// The one place that goes from kinds to the families that implement them. The callback gets each
// operand as its family's type, and finds that family's functions by argument-dependent lookup.
#pragma once

#include "hedgerow/operations/automaton.hpp"
#include "nested/operations.hpp"

namespace hedgerow {

inline nested::Any as_nested(const Automaton& automaton) {
  return std::visit([](const auto& model) -> nested::Any { return model; }, automaton);
}

inline Automaton as_automaton(const nested::Any& automaton) {
  return std::visit([](const auto& model) -> Automaton { return model; }, automaton);
}

template <class Use>
auto in_family(const Automaton& automaton, Use use) {
  return use(as_nested(automaton));
}

template <class Use>
auto in_family(const Automaton& first, const Automaton& second, Use use) {
  return use(as_nested(first), as_nested(second));
}

}  // namespace hedgerow
