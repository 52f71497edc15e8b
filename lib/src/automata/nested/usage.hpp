// Which states and rules runs really use, with the stack taken into account.
#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "core/renaming.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::nested {

struct Usage {
  /// By state: on some run, and on some successful run.
  std::vector<bool> reachable;
  std::vector<bool> useful;
  /// By rule, in the order of the automaton's lists: on some successful run.
  std::vector<bool> useful_calls;
  std::vector<bool> useful_internals;
  std::vector<bool> useful_returns;
  /// Whether the accepted inputs have no bound on their length.
  bool unbounded = false;
};

Usage usage_of(const Nwa& nwa, Universe universe, Budget& budget);

/// A smaller automaton, and where each state of the original went.
struct Reduction {
  Nwa::Parts parts;
  Renaming states;
};

/// Keeps the states, stack symbols and rules of successful runs, and the whole alphabet.
Reduction trimmed(const Nwa& nwa, Universe universe, Budget& budget);

/// Whether every input over the alphabet can be read on by every run.
bool is_complete(const Nwa& nwa, Universe universe, Budget& budget);

/// At most one initial state, and no two rules with the same left side.
bool is_deterministic(const Nwa& nwa);

}  // namespace hedgerow::nested
