// Decision procedures. Each gives the right answer or throws LimitReached.
// Operands may have different alphabets. Error is thrown for kinds that do not mix.
// Each "no" has a witness, which membership has confirmed. A witness may share its subtrees, since
// it can be exponentially large. Costs are worst cases in the size of the automata.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/results.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// Whether no input is accepted. The witness is an accepted input, and except for a VTAM a smallest
/// one.
/// Cost: near linear for a ta, polynomial for the nested kinds and a VTAM without tests, and
/// exponential with tests.
/// Source: Knuth, "A Generalization of Dijkstra's Algorithm"; for a VTAM, Comon-Lundh, Jacquemard
/// and Perrin, "Visibly Tree Automata with Memory and Constraints".
Answer is_empty(const Automaton& automaton, Budget& budget);

/// Whether every input over the automaton's alphabet is accepted. For an NWA that includes words
/// with pending calls and returns. The witness is a rejected input. Throws Error for a VTAM with
/// syntactic tests, where the question is undecidable.
/// Cost and source: those of `is_included`.
Answer is_universal(const Automaton& automaton, Budget& budget);

/// Whether `second` accepts everything that `first` accepts. The witness is accepted by `first`
/// only. For the nested kinds it is a smallest one, and for two ta as well, unless the answer says
/// otherwise. Throws Error if `second` has syntactic
/// tests, or if `first` has them and `second` has tests or several memory symbols.
/// Cost: at least exponential in `second` at worst, but the search ends at the first witness.
/// Source: Bouajjani, Habermehl, Holík, Touili and Vojnar, "Antichain-Based Universality and
/// Inclusion Testing over Nondeterministic Finite Tree Automata"; Bruyère, Ducobu and Gauwin,
/// "Visibly Pushdown Automata: Universality and Inclusion via Antichains".
Answer is_included(const Automaton& first, const Automaton& second, Budget& budget);

/// Whether both accept the same inputs. `accepted_by_first` says which one accepts the witness.
/// This is `is_included` one way and then the other, with its cost and errors. For two ta the
/// witness is the smaller of both directions; otherwise the other direction may have a smaller one.
Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget);

/// The sizes, and whether the automaton is deterministic, is complete and has a finite language.
/// `deterministic` looks at all rules, and `complete` only at what runs reach. For a VTAM with
/// tests, `finite` may be unknown.
/// Cost: a few emptiness checks. For a ta in product form it can be exponential in the arity.
Info info(const Automaton& automaton, Budget& budget);

/// Sentences on what looks like a slip, such as states that no successful run uses, or a label that
/// looks like ε. They are meant for people, and their wording may change. For a VTAM with tests, a
/// useless state may be missed.
/// Cost: that of `trim`.
std::vector<std::string> lint(const Automaton& automaton, Budget& budget);

}  // namespace hedgerow
