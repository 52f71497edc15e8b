// Finds models of formulas whose minimal automata are too large to build.
#pragma once

#include "logic/formulas/model.hpp"
#include "logic/lazy/search.hpp"
#include "logic/lazy/translation.hpp"

namespace hedgerow::logic {

/// Makes each free variable that has no value empty, false or the root.
void complete(Assignment& assignment, const Formulas& formulas, Formula formula);

/// It keeps what it has decided, so a call with more effort goes on with the rest.
class LazySolver {
 public:
  /// `reading` is the compiler's.
  LazySolver(Formulas& formulas, AutomatonCompiler& compiler, Reading reading, Budget& budget)
      : formulas_(formulas), compiler_(compiler), reading_(reading), budget_(budget) {}

  /// An equivalent formula, with constants for the closed subformulas that the effort decides.
  Formula with_closed_parts_decided(Formula formula, LazyEffort effort);
  /// Nothing if the formula is unsatisfiable. The model lacks variables that `complete` may fill
  /// in. It throws TooLarge if the effort is not enough.
  std::optional<Model> model_of(Formula formula, LazyEffort effort);

 private:
  Formula reduced(Formula formula, LazyEffort effort, std::map<Formula, Formula>& done);
  std::optional<Assignment> any_model(Formula formula, LazyEffort effort);
  std::optional<Assignment> model_of_one(const std::vector<Formula>& cases, LazyEffort effort);
  std::optional<Assignment> model_of_all(const std::vector<Formula>& parts, LazyEffort effort);
  std::optional<Assignment> searched(Formula formula, bool wants_smallest, LazyEffort effort);

  Formulas& formulas_;
  AutomatonCompiler& compiler_;
  Reading reading_;
  Budget& budget_;
  std::map<Formula, std::optional<Assignment>> models_;
};

}  // namespace hedgerow::logic
