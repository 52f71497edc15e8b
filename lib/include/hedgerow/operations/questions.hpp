// Decision procedures. Each gives the right answer or throws LimitReached.
// Operands may have different alphabets. Error is thrown for kinds that do not mix.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

Answer is_empty(const Automaton& automaton, Budget& budget);

/// Whether every input over the automaton's alphabet is accepted.
Answer is_universal(const Automaton& automaton, Budget& budget);

/// Whether `second` accepts everything that `first` accepts.
Answer is_included(const Automaton& first, const Automaton& second, Budget& budget);

Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget);

Info info(const Automaton& automaton, Budget& budget);

/// Sentences on what looks like a slip, such as states that no successful run uses.
std::vector<std::string> lint(const Automaton& automaton, Budget& budget);

}  // namespace hedgerow
