// Problem: between near-copies inclusion is easy to see, yet the antichain search can be
// exponential. A state q *simulates* p if q is final whenever p is, and q can match each transition
// of p by one with the same letter, to a state that simulates its target. Knowing such states, the
// search can forget all other runs.
//
// The stack is ignored here, so the result is a guess, which the search then has to confirm. It is
// computed locally: a pair is assumed to hold, and each transition of its left state is an
// *obligation*. That is discharged by assuming one pair of targets, and another is tried only when
// that one is refuted. Between near-copies this visits few more pairs than there are states.
//
// Example: s and p are initial, and t, q and r are final. The rules are
//
//     left:   s --a--> t      t --b--> t
//     right:  p --a--> q      p --a--> r      r --b--> r      r --c--> r
//
// Assume (s, p). Its obligation s --a--> t is discharged by assuming (t, q). But q has no b, so
// (t, q) is refuted, and the obligation goes on to (t, r). There t --b--> t is discharged by (t, r)
// itself. No obligation is open, so p simulates s, and r simulates t.
//
// Invariant: each obligation of an expanded pair that is not refuted is open, or has bisimilar
// targets, or rests on a pair that is not refuted. So once all pairs are expanded and no obligation
// is open, the pairs that are left and the bisimilar ones form a simulation.
#pragma once

#include "core/refinement.hpp"
#include "core/tables.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// The rules in the form that `refine` takes. Stack symbols are numbered after the states.
std::vector<Hyperedge> hyperedges_of(const Nwa& nwa);

/// A guess at which states of `right` simulate which states of `left`: those that are bisimilar,
/// and those that simulate when the stack is ignored. It proves nothing by itself.
class ApproximateSimulation {
 public:
  ApproximateSimulation(const Nwa& left, const Nwa& right, Budget& budget);

  [[nodiscard]] bool is_simulated_by(Id left_state, Id right_state) const;
  /// Whether each initial state on the left is simulated by an initial one.
  [[nodiscard]] bool covers_initial() const { return covers_initial_; }

 private:
  struct Step {
    Id letter;
    Id to;
    auto operator<=>(const Step&) const = default;
  };
  // The obligation of `pair` to match one step on the left, by one of the steps not yet tried.
  struct Obligation {
    Id pair;
    Id left_to;
    std::span<const Step> untried;
  };

  static Rows<Step> steps_of(const Nwa& both);
  bool simulate(const Nwa& both, Id left_states, Budget& budget);
  void discharge(Obligation obligation);
  void refute(Id pair);

  // States are those of the disjoint union.
  Id right_offset_;
  std::vector<Id> colours_;
  TupleTable<2> pairs_;
  std::vector<bool> refuted_;
  std::vector<std::vector<Obligation>> dependents_;
  std::vector<Obligation> obligations_;
  bool covers_initial_ = false;
};

}  // namespace hedgerow::nested
