// A right state r *simulates a left state q downwards* if each left rule f(p1, …, pn) → q has a
// right rule f(r1, …, rn) → r in which each ri simulates pi. Then r has every tree of q (Abdulla,
// Bouajjani, Holík, Kaati and Vojnar, "Computing Simulations over Tree Automata"). The two automata
// may be the same; reduce.cpp has a worked example of that.
//
// Invariant: sim(q) has every state that simulates q. Each rule f(p1, …, pn) → q cuts it down to
// the subset construction's step on sim(p1), …, sim(pn), and is applied again when one of those
// shrinks. The fixed point is the greatest simulation. A rule in product form must be matched by
// one rule as a whole.
#pragma once

#include <deque>

#include "automata/ranked/subsets.hpp"
#include "automata/ranked/usage.hpp"

namespace hedgerow::ranked {

class DownwardSimulation {
 public:
  /// `usage` is that of `left`. Rules that no tree uses need not be matched.
  DownwardSimulation(const Ta& left, const Usage& usage, const Ta& right, Budget& budget);

  [[nodiscard]] bool finished() const { return queue_.empty(); }
  /// Applies one rule, and gives its target. There must be one left.
  Id step();

  /// sim(q) so far.
  [[nodiscard]] Bits simulators(Id q) const { return subsets_.sets()[simulators_[q]]; }
  [[nodiscard]] bool has_final_simulator(Id q) const { return subsets_.has_final(simulators_[q]); }
  /// The right rules whose arguments simulate those of `rule`, counted from the symbol's first.
  Bits rules_matching(const Ta::Rule& rule);

 private:
  Id mask_at(Id occurrence);
  std::pair<Id, Id> matching(const Ta::Rule& rule);

  Ta left_;
  RuleIndex occurrences_;
  SubsetConstruction subsets_;
  Budget& budget_;
  std::vector<Id> right_symbol_;
  std::vector<Id> simulators_;
  std::vector<Id> mask_at_;
  // A rule that no tree uses waits for ever.
  std::vector<bool> waiting_;
  std::deque<Id> queue_;
  Memo<2> steps_;
};

}  // namespace hedgerow::ranked
