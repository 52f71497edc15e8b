// Operations that make an automaton. A result has the kind of the first operand (a ta with a VTAM
// gives a VTAM), and is the same on every run. Error is thrown where a kind lacks the operation,
// with the reason.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

struct Built {
  Automaton automaton;
  /// What the result's kind could not express, and so lacks.
  std::vector<std::string> warnings;
};

/// Only what can be reached is built, and no sink.
Built determinize(const Automaton& automaton, Budget& budget);

/// Accepts the other inputs over the same alphabet. The result is deterministic and complete.
Built complement(const Automaton& automaton, Budget& budget);

/// Keeps only the states and rules of successful runs.
Built trim(const Automaton& automaton, Budget& budget);

/// Trims, and merges states that behave alike. The language and the query stay the same.
Built reduce(const Automaton& automaton, Budget& budget);

/// The unique minimal deterministic automaton, for the kinds that have one.
Built minimize(const Automaton& automaton, Budget& budget);

Built unite(const Automaton& first, const Automaton& second, Budget& budget);
Built intersect(const Automaton& first, const Automaton& second, Budget& budget);
Built subtract(const Automaton& first, const Automaton& second, Budget& budget);

/// The same language as an automaton of another kind.
Built convert(const Automaton& automaton, Kind kind, Budget& budget);

/// An STA that pushes the state that it leaves. Determinism is kept.
Built convert_to_weak_sta(const Automaton& automaton, Budget& budget);

/// The same options give the same automaton on every machine.
Automaton random_automaton(Kind kind, const RandomOptions& options, Budget& budget);

}  // namespace hedgerow
