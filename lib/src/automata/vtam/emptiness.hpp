// Emptiness of a VTAM, and the other questions that saturation answers.
//
// A state is reached by some tree exactly if it has some memory. So forget the input symbols, and
// read each rule as a Horn clause on memories (Comon-Lundh, Jacquemard and Perrin, Theorem 3):
//
//   a → p                    p(⊥)
//   f(p, p) → q, push h      q(h(y1, y2)) ⇐ p(y1), p(y2)
//   f(q, p) → r, push k      r(k(y1, y2)) ⇐ q(y1), p(y2)
//   g(r, p) → s, pop11 k     s(y1) ⇐ r(k(y1, y2)), p(z)
//
// These clauses are a two-way automaton, and two_way/saturation.hpp goes on with this example.
//
// Invariant. Clause i is rule i, with the child whose memory goes on as its first premise. So a
// proof of q(m) is a run that ends in the state q with the memory m, and its rules spell the input.
#pragma once

#include <optional>

#include "automata/two_way/automaton.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// The automaton whose state q has the memories of q as its trees.
two_way::Automaton clauses_of(const Vtam& vtam);

/// An accepted tree, shared. A complete decision procedure, unless `until_work` cuts it short.
std::optional<Tree> accepted_tree(const Vtam& vtam, Budget& budget,
                                  std::uint64_t until_work = ~std::uint64_t{0});

/// Why the automaton is or is not empty.
Derivation emptiness_derivation(const Vtam& vtam, Budget& budget);

/// Deciding these exactly can take as long as saturation at its worst, so the effort is bounded.
/// Past the bound, what is not known to be unused counts as used.
struct Usage {
  std::vector<bool> reachable_states;
  std::vector<bool> useful_rules;
  std::optional<bool> finite;
};

Usage usage_of(const Vtam& vtam, Budget& budget);

}  // namespace hedgerow::vtam
