// Recognises formulas that are equal up to renaming.
#pragma once

#include "logic/formulas/formula.hpp"

namespace hedgerow::logic {

/// Two formulas with the same id turn into each other when their variables are swapped in order.
struct FormulaPattern {
  Id id = kNone;
  /// The free variables, by first occurrence.
  std::vector<Variable> variables;
};

class Patterns {
 public:
  explicit Patterns(const Formulas& formulas) : formulas_(formulas) {}
  /// The reference stays valid.
  const FormulaPattern& of(Formula formula);

 private:
  const Formulas& formulas_;
  SequenceTable<Id> keys_;
  std::map<Formula, FormulaPattern> known_;
};

}  // namespace hedgerow::logic
