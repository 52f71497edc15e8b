// Problem: inclusion on trees, where the right automaton is small but very nondeterministic. The
// search of antichains.hpp goes down from the root, and starts afresh for each set of states that a
// call can lead to. There can be 2^n of those. This search goes up from the leaves, and describes a
// hedge by what it does to all states at once: the relation of the (q, r) such that the right
// automaton can read it from q to r.
//
// - The empty hedge has the identity.
// - The tree a(h) has (q, r) if a call on a, the relation of h, and the matching return lead there.
// - A hedge with one more tree has the composition of their relations.
//
// Fewer pairs can only help a counterexample, so for each pair of left states only the minimal
// relations are kept.
//
// Example: the left automaton accepts everything. On the right p is initial and final, with
//
//     p --<a, push g--> p      p --a>, pop g--> p      p --<a, push g--> q      q --a>, pop g--> q
//
// The empty hedge has {pp, qq}, and so the leaf a has {pp, pq}. As a hedge that is new. The tree
// a(a) and the hedge aa have {pp, pq} again. The one relation of a tree leads from p to a final
// state, so every tree is accepted.
//
// Invariant: each kept relation is that of a known hedge or tree. When nothing is left to do, the
// relation of every hedge and tree contains a kept one with the same left states.
#pragma once

#include <queue>

#include "automata/common/invariant.hpp"
#include "automata/nested/relations.hpp"
#include "core/sizes.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/nested_word.hpp"

namespace hedgerow::nested {

/// Both automata have the same labels, and `right` has at most Relations::kMostStates states.
class RelationSearch {
 public:
  /// Small relations subsume most, and so decide soonest. Small trees give a smallest witness.
  enum class Order { FewestPairs, FewestNodes };

  RelationSearch(const Nwa& left, const Nwa& right, Order order, Budget& budget);

  /// Goes on until the question is decided, and says so, or until the budget has counted
  /// `until_work` steps.
  bool decide(std::uint64_t until_work = kHuge);

  /// These three are for a question that is decided.
  [[nodiscard]] bool is_included() const { return counterexample_ == kNone; }
  [[nodiscard]] NestedWord counterexample() const;
  [[nodiscard]] SummaryInvariant invariant() const;

 private:
  // A tree is `label` around the hedge `first`. A hedge is empty, or `first` and the tree `last`.
  struct Forest {
    bool is_tree;
    Id left_from;
    Id left_to;
    std::uint64_t nodes = 0;
    Id first = kNone;
    Id last = kNone;
    Id label = kNone;
    bool dropped = false;
  };
  struct Antichain {
    // The relations, side by side for a quick scan, and whose they are.
    std::vector<Word> words;
    std::vector<Id> forests;
  };
  struct Candidate {
    std::uint64_t rank;
    Id pairs;
    Id forest;
    auto operator<=>(const Candidate&) const = default;
  };
  // `forest` has yet to be joined with those from `next` to `end` in the list of its partners.
  // That list is sorted by rank, so a large hedge is not made before it is needed.
  struct Join {
    std::uint64_t rank;
    Id forest;
    Id next;
    Id end;
    auto operator<=>(const Join&) const = default;
  };
  template <class T>
  using LeastFirst = std::priority_queue<T, std::vector<T>, std::greater<>>;

  [[nodiscard]] std::uint64_t rank(std::uint64_t nodes) const;
  [[nodiscard]] const Word* relation_of(Id forest) const;
  [[nodiscard]] const std::vector<Id>& partners_of(Id forest) const;
  Antichain& antichain_of(const Forest& forest);
  bool is_subsumed(const Forest& forest, const Word* relation);
  void offer(const Forest& forest);
  void settle(Id forest);
  void schedule(Id forest, Id next, Id end);
  void join(const Join& job);
  void close_into_trees(Id hedge);

  Nwa left_;
  Nwa right_;
  Order order_;
  Budget& budget_;
  Relations relations_;
  // The left calls, by their target.
  Rows<CallRule> calls_into_;
  std::vector<Forest> forests_;
  std::vector<Word> words_;
  // The relation of the forest that is being offered.
  std::vector<Word> offered_;
  TupleTable<3> antichain_keys_;
  std::vector<Antichain> antichains_;
  // The settled ones, by left state.
  std::vector<std::vector<Id>> hedges_to_;
  std::vector<std::vector<Id>> trees_from_;
  LeastFirst<Candidate> candidates_;
  LeastFirst<Join> joins_;
  Id counterexample_ = kNone;
};

}  // namespace hedgerow::nested
