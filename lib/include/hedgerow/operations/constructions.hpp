// Operations that make an automaton. A result has the kind of the first operand (a ta with a VTAM
// gives a VTAM), and is the same on every run. Error is thrown where a kind lacks the operation,
// with the reason. Costs are worst cases for n states; only what can be reached is built.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// The result of a construction.
struct Built {
  Automaton automaton;
  /// What the result's kind could not express, and so lacks.
  std::vector<std::string> warnings;
};

/// A deterministic automaton for the same language, with no sink. A query is left out, with a
/// warning. Throws Error for a VTAM with syntactic tests.
/// Cost: 2^n states for a ta, 2^O(n²) for the nested kinds, and exponential for a VTAM.
/// Source: Gallagher, Ajspur and Kafle, "Optimised Determinisation and Completion of Finite Tree
/// Automata"; Alur and Madhusudan, "Adding Nesting Structure to Words".
Built determinize(const Automaton& automaton, Budget& budget);

/// Accepts the other inputs over the same alphabet: nested words for an NWA, and trees for the
/// rest. The result is deterministic and complete. Cost, warning and errors are those of
/// `determinize`.
Built complement(const Automaton& automaton, Budget& budget);

/// Keeps only the states and rules of successful runs. The language, the alphabet and the query
/// stay the same. With tests, a VTAM may keep a rule that could not be shown to be useless.
/// Cost: polynomial, and with tests a bounded effort.
Built trim(const Automaton& automaton, Budget& budget);

/// Trims, and merges states that behave alike. The language and the query stay the same. The result
/// has no more states than the operand, but need not be a smallest automaton.
/// Cost: polynomial, and with tests a bounded effort.
/// Source: for a ta and a VTAM, Abdulla, Bouajjani, Holík, Kaati and Vojnar, "Computing Simulations
/// over Tree Automata". For the nested kinds, Heizmann, Schilling and Tischner, "Minimization of
/// Visibly Pushdown Automata Using Partial Max-SAT", with greedy merging in place of the solver.
Built reduce(const Automaton& automaton, Budget& budget);

/// The unique minimal deterministic automaton of a ta, or of an NWA whose words have only
/// internal letters. It has no sink. Throws Error for other automata, which have none.
/// Cost: that of `determinize`.
/// Source: the Myhill-Nerode theorem in Comon and others, "Tree Automata Techniques and
/// Applications".
Built minimize(const Automaton& automaton, Budget& budget);

/// Accepts what either operand accepts, by a disjoint union of linear size. Operands of different
/// nested kinds are translated first, and a warning tells of inputs that the first one's kind
/// cannot express. The query of `first` is left out, with a warning. Throws Error for kinds that do
/// not mix, and for VTAM whose tests need different relations.
Built unite(const Automaton& first, const Automaton& second, Budget& budget);

/// Accepts what both operands accept, by a product of quadratic size. The query of `first` is left
/// out, with a warning. Throws Error for kinds that do not mix. A VTAM with syntactic tests goes
/// only with a ta, or with a VTAM that has no tests and one memory symbol.
Built intersect(const Automaton& first, const Automaton& second, Budget& budget);

/// Accepts what `first` accepts and `second` does not, also where `second` lacks a label. The query
/// of `first` is left out, with a warning. The errors are those of `is_included`.
/// Cost: exponential in `second`, which is determinized only as far as `first` leads.
Built subtract(const Automaton& first, const Automaton& second, Budget& budget);

/// The same language as an automaton of another kind. The nested kinds translate to each other,
/// with a warning for what is lost, such as words that are no trees. They also translate to a VTAM,
/// which reads each word as a comb, and so does a ta with the arities 0 and 2. A ta translates to
/// the STA of the same trees. Throws Error for the rest. Cost: polynomial, but the warning for an
/// NWA takes an inclusion check. Source: Gauwin, Niehren and Roos, "Streaming Tree Automata".
Built convert(const Automaton& automaton, Kind kind, Budget& budget);

/// An STA that pushes the state that it leaves. Determinism is kept. The warnings and errors are
/// those of `convert`.
/// Cost: a state for each pair of a state and a stack symbol.
Built convert_to_weak_sta(const Automaton& automaton, Budget& budget);

/// An automaton whose rules are drawn at random, in time near linear in their number. The same
/// options give the same automaton on every machine. Its language may be empty. Throws Error for an
/// option out of range, and LimitReached for over a billion rules.
Automaton random_automaton(Kind kind, const RandomOptions& options, Budget& budget);

}  // namespace hedgerow
