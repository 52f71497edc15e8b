// The terms of an ambiguous grammar, smallest first and none twice (after Huang and Chiang, "Better
// k-best Parsing").
//
// Each nonterminal has a list of its terms, made as far as it is asked for, and a heap of
// candidates. A candidate is a production with an index into each child's list. For Q = a | f(Q, Q)
// the list starts with a. The candidate f(0, 0) adds f(a, a), and is followed by f(0, 1) and
// f(1, 0). A candidate whose term is in the list already is dropped, which each production can
// cause once for a term. So ambiguity costs a polynomial factor.
//
// Invariant. A list is extended only for a candidate that has the list's last term as a child.
// Hence a list that waits for others is never asked for a term that it lacks.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "automata/enumeration/grammar.hpp"

namespace hedgerow::enumeration {

/// It cannot be used again once it has thrown.
class SmallestTerms {
 public:
  SmallestTerms(Grammar grammar, Terms& terms, Budget& budget);

  /// Start's next term, or kNone if there is none below the size at which the grammar was cut.
  Id next(Budget& budget);
  [[nodiscard]] const Grammar& grammar() const { return grammar_; }

 private:
  // The order must also hold for terms of over 2^64 nodes.
  using Size = boost::multiprecision::cpp_int;

  struct Found {
    Size size;
    Id term;
  };
  struct Candidate {
    Size size;
    Id production;
    Id left;
    Id right;

    bool operator>(const Candidate& other) const {
      if (size != other.size) return size > other.size;
      return std::tie(production, left, right) >
             std::tie(other.production, other.left, other.right);
    }
  };
  using Heap = std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>>;
  struct List {
    std::vector<Found> found;
    Heap heap;
    // The candidate that was taken last, while its followers are not in the heap.
    std::optional<Candidate> taken;
    bool started = false;
    bool ended = false;
  };

  [[nodiscard]] Candidate candidate(Id production, Id left, Id right) const;
  bool take(const Candidate& chosen);
  Id add_followers(List& list, const Candidate& taken);
  void extend(Id nonterminal, Budget& budget);

  Grammar grammar_;
  Terms& terms_;
  std::vector<List> lists_;
  TupleTable<2> listed_;
  std::size_t given_ = 0;
};

}  // namespace hedgerow::enumeration
