// Translations between the nested kinds, after sections 4 and 6 of Gauwin, Niehren and Roos,
// "Streaming Tree Automata".
#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/nested/pfa.hpp"

namespace hedgerow::nested {

/// The paper's s(P): a weak STA with the same event states.
Sta sta_of(const Pfa& pfa, Budget& budget);

/// The paper's p(A), after `sta` has been made weak.
Pfa pfa_of(const Sta& sta, Budget& budget);

/// An equivalent automaton whose stack symbols are its states, and whose calls push the state that
/// they leave. Determinism is kept. One that is weak up to the names of its symbols keeps its
/// states.
Sta weakened(const Sta& sta, Budget& budget);
Nwa weakened(const Nwa& nwa, Budget& budget);

/// An NWA that accepts the events of the trees that `rules` accepts, and no other word. `places`
/// gets the names that proofs have for its states: "before q", "inside q" and "after q".
Nwa trees_only(const Nwa& rules, Budget& budget, Names* places = nullptr);

/// An STA for the trees whose events `nwa` accepts. Throws Error if one could have the label "*".
Sta trees_of(const Nwa& nwa);

}  // namespace hedgerow::nested
