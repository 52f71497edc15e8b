// Finding the rules of a VTAM by their symbol and children.
#pragma once

#include <span>

#include "core/tables.hpp"
#include "internal/vtam.hpp"

namespace hedgerow::vtam {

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
