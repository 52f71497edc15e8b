// From the automaton of an encoded formula back to automata on the trees themselves.
#pragma once

#include "languages/formula_encoding.hpp"
#include "logic/solver/solver.hpp"

namespace hedgerow::languages {

/// The formula's automaton, as one that reads each *hedge*, a sequence of trees, from left to
/// right. A tree's *effect* is the function from the state before it to the state after it. Most
/// trees share their effect with many others, whatever their labels are.
class EffectAutomaton {
 public:
  EffectAutomaton(const FormulaEncoding& encoding, const logic::FormulaAutomaton& encoded,
                  Budget& budget)
      : encoding_(encoding), encoded_(encoded), budget_(budget) {}

  /// The state of the empty hedge.
  [[nodiscard]] Id start() const { return encoded_.outside(); }
  /// Of a tree whose root has this class and these marks, and whose children lead to `children`.
  /// Effects are numbered as they are found.
  Id effect_of(Id label_class, Id marks, Id children);
  [[nodiscard]] Id after(Id state, Id effect) const { return effects_[effect][state]; }
  /// Whether a whole tree with this effect satisfies the formula.
  [[nodiscard]] bool accepts(Id effect) const { return encoded_.accepts(after(start(), effect)); }

 private:
  const FormulaEncoding& encoding_;
  const logic::FormulaAutomaton& encoded_;
  Budget& budget_;
  SequenceTable<Id> effects_;
  Memo<3> known_;
};

/// Throws LimitReached if a decoded automaton must not have that many.
void admit_decoded_rules(std::uint64_t rules);
/// The names `prefix`0, `prefix`1 and so on.
Names numbered_names(std::string_view prefix, Id size);

/// `classes` has the class of each label of `blank`, and `free` is the number of free variables.
Ta decoded(EffectAutomaton& hedges, const Ta& blank, const std::vector<Id>& classes,
           Budget& budget);
Sta decoded(EffectAutomaton& hedges, const Sta& blank, const std::vector<Id>& classes, Id free,
            Budget& budget);
Pfa decoded(EffectAutomaton& hedges, const Pfa& blank, const std::vector<Id>& classes, Id free,
            Budget& budget);

}  // namespace hedgerow::languages
