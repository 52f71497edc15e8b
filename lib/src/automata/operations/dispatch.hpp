// The one place that goes from kinds to the families that implement them. The callback gets each
// operand as its family's type, and finds that family's functions by argument-dependent lookup.
#pragma once

#include "automata/nested/operations.hpp"
#include "automata/ranked/operations.hpp"
#include "automata/vtam/operations.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

inline bool is_nested(Kind kind) {
  return kind <= Kind::Nwa;
}

inline nested::Any as_nested(const Automaton& automaton) {
  if (const auto* sta = std::get_if<Sta>(&automaton)) return *sta;
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) return *pfa;
  return std::get<Nwa>(automaton);
}

inline vtam::Either as_either(const Automaton& automaton) {
  if (const auto* ta = std::get_if<Ta>(&automaton)) return *ta;
  return std::get<Vtam>(automaton);
}

inline Automaton as_automaton(const nested::Any& automaton) {
  return std::visit([](const auto& model) -> Automaton { return model; }, automaton);
}

inline Automaton as_automaton(Automaton automaton) {
  return automaton;
}

template <class Use>
auto in_family(const Automaton& automaton, Use use) {
  if (const auto* ta = std::get_if<Ta>(&automaton)) return use(ranked::Any(*ta));
  if (const auto* with_memory = std::get_if<Vtam>(&automaton)) return use(vtam::Any(*with_memory));
  return use(as_nested(automaton));
}

template <class Use>
auto in_family(const Automaton& first, const Automaton& second, Use use) {
  if (is_nested(kind_of(first)) != is_nested(kind_of(second))) {
    throw Error("the kinds " + std::string(kind_name(kind_of(first))) + " and " +
                    std::string(kind_name(kind_of(second))) + " do not mix",
                "sta, pfa and nwa go together, and so do ta and vtam");
  }
  if (is_nested(kind_of(first))) return use(as_nested(first), as_nested(second));
  if (kind_of(first) == Kind::Vtam || kind_of(second) == Kind::Vtam)
    return use(as_either(first), as_either(second));
  return use(ranked::Any(std::get<Ta>(first)), ranked::Any(std::get<Ta>(second)));
}

}  // namespace hedgerow
