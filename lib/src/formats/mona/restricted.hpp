// MONA's three-valued logic, as pairs of two-valued formulas.
//
// An atom is undefined where the restriction of one of its variables fails, and a connective is
// undefined where an operand is. A quantifier ranges over the values that make its body defined,
// and is undefined if there are none. So `ex1 p where p in A: p in B` is defined if A is not empty,
// and is then true if A meets B.
#pragma once

#include "logic/formulas/formula.hpp"

namespace hedgerow::mona {

struct Restricted {
  /// It matters only where `defined` holds.
  logic::Formula truth = logic::Formulas::kTrue;
  logic::Formula defined = logic::Formulas::kTrue;
  /// Whether it is a constant by the words `true` and `false` alone. MONA lets such an operand
  /// settle a connective, even if the other is undefined.
  bool is_literal = false;
};

class RestrictedLogic {
 public:
  explicit RestrictedLogic(logic::Formulas& formulas) : formulas_(formulas) {}

  /// Defined and true.
  logic::Formula holds(Restricted formula) {
    return formulas_.all_of({formula.defined, formula.truth});
  }
  Restricted negation(Restricted formula) {
    return {formulas_.negation(formula.truth), formula.defined, formula.is_literal};
  }
  Restricted all_of(const std::vector<Restricted>& parts) { return junction(parts, true); }
  Restricted any_of(const std::vector<Restricted>& parts) { return junction(parts, false); }
  Restricted iff(Restricted first, Restricted second);
  Restricted exists(logic::Variable variable, Restricted body);
  /// Undefined in place of false.
  Restricted restriction(Restricted formula);

 private:
  Restricted junction(const std::vector<Restricted>& parts, bool is_and);
  logic::Formula can_hold(logic::Variable variable, logic::Formula restriction);

  logic::Formulas& formulas_;
};

}  // namespace hedgerow::mona
