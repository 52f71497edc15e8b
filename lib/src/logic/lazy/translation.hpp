// From formulas to automata terms.
#pragma once

#include "logic/automata/compiler.hpp"
#include "logic/lazy/terms.hpp"

namespace hedgerow::logic {

/// In the steps of `Allowance`.
struct LazyEffort {
  /// For building terms, and for the minimal automaton of each atom.
  std::uint64_t search;
  /// For the minimal automata of larger subformulas. With none, only those known are used.
  std::uint64_t compiling;
};

/// An automaton that agrees with `formula` on the tracks of its free variables, and rejects unless
/// the first-order ones have one position each. With `guesses_witnesses`, outer existential
/// variables stay on their tracks too, which saves their subset constructions. It may throw
/// TooLarge.
LazyAutomaton lazy_automaton(Formulas& formulas, Formula formula, bool guesses_witnesses,
                             AutomatonCompiler& compiler, LazyEffort effort, AutomataTerms& terms);

}  // namespace hedgerow::logic
