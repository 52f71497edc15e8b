#pragma once

#include <array>
#include <string_view>

#include "core/tables.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// As specs write them, in the order of Action.
inline constexpr std::array<std::string_view, 8> kActionNames{"int0",  "push",  "pop11", "pop12",
                                                              "pop21", "pop22", "int1",  "int2"};

inline std::string_view name_of(Action action) {
  return kActionNames.at(static_cast<std::size_t>(action));
}

inline std::string_view name_of(MemoryTest test) {
  return test == MemoryTest::Equal ? "equal" : "different";
}

inline Id arity_of(Action action) {
  return action == Action::Int0 ? 0 : 2;
}

inline bool is_pop(Action action) {
  return action >= Action::Pop11 && action <= Action::Pop22;
}

inline bool is_internal(Action action) {
  return action == Action::Int1 || action == Action::Int2;
}

/// The child, 0 or 1, whose memory a pop or an internal action goes on with.
inline Id source_of(Action action) {
  return action == Action::Pop21 || action == Action::Pop22 || action == Action::Int2 ? 1 : 0;
}

/// The part, 0 or 1, that a pop takes.
inline Id part_of(Action action) {
  return action == Action::Pop12 || action == Action::Pop22 ? 1 : 0;
}

inline Id child_of(const Vtam::Rule& rule, Id position) {
  return position == 0 ? rule.left : rule.right;
}

inline bool has_syntactic_tests(const Vtam& vtam) {
  return vtam.has_tests() && vtam.parts().relation == Relation::Syntactic;
}

inline std::span<const Vtam::Rule> rules_for(const Vtam& vtam, Id symbol, Id left) {
  return where(vtam.rules_of(symbol), &Vtam::Rule::left, left);
}

inline std::span<const Vtam::Rule> rules_for(const Vtam& vtam, Id symbol, Id left, Id right) {
  return where(rules_for(vtam, symbol, left), &Vtam::Rule::right, right);
}

/// No states, memory symbols and rules, with the alphabet and the relation of `like`.
inline Vtam::Parts over_alphabet_of(const Vtam::Parts& like) {
  return {{}, like.labels, like.actions, {}, like.relation, {}, {}};
}

}  // namespace hedgerow::vtam
