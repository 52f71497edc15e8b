// Problem: find a shortest word that `left` accepts and `right` does not, without determinizing all
// of `right`. This is emptiness of the difference, whose states pair one left state with the set of
// all right runs; summaries.hpp explores it on the fly. Fewer runs on the right can only help a
// counterexample, so only the minimal sets are kept: an antichain (Bruyère, Ducobu and Gauwin,
// "Visibly Pushdown Automata: Universality and Inclusion via Antichains").
//
// Example: all three states are final, and s and p are initial. The rules are
//
//     left:   s --a--> s      s --b--> s
//     right:  p --a--> p      p --b--> p      p --a--> q      q --a--> q
//
// The search starts with (s, {p}). The letter b leads back there, and a leads to (s, {p,q}). That
// pair is subsumed and is not explored: a word that all runs from {p,q} reject is rejected from {p}
// too. Nothing is left, and no pair had a final left state without a final right one, so inclusion
// holds. With calls, pairs are compared only within one context, where origins mean the same.
//
// Invariant: a pair is dropped only for a settled one with the same context, the same left state
// and a subset of its runs, whose word is no longer. So the search loses no shortest
// counterexample.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "automata/common/invariant.hpp"
#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {

class AntichainDifference;

/// Both automata have the same labels.
class AntichainSearch {
 public:
  /// Whether to follow a run in the right state beside one in the left state. Forgetting runs can
  /// invent a counterexample, but it cannot hide one.
  using RunFilter = std::function<bool(Id left_state, Id right_state)>;

  AntichainSearch(const Nwa& left, const Nwa& right, Universe universe, Budget& budget,
                  RunFilter follows = {});
  AntichainSearch(const AntichainSearch&) = delete;
  AntichainSearch& operator=(const AntichainSearch&) = delete;
  ~AntichainSearch();

  /// Goes on until the question is decided, and says so, or until the budget has counted
  /// `until_work` steps.
  bool decide(std::uint64_t until_work = kHuge);
  /// The pairs made so far, and the members of their sets.
  [[nodiscard]] std::uint64_t size() const;

  /// These three are for a question that is decided.
  [[nodiscard]] bool is_included() const { return accepting_ == kNone; }
  [[nodiscard]] NestedWord shortest_counterexample() const;
  SummaryInvariant invariant();

 private:
  Nwa left_;
  std::unique_ptr<AntichainDifference> difference_;
  Summaries search_;
  Id accepting_ = kNone;
};

}  // namespace hedgerow::nested
