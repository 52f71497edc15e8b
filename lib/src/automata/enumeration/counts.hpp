// The number of terms of each nonterminal and size in an unambiguous grammar, and uniform draws.
//
// For Q = a | f(Q, Q) there is one term of size 1. Once a count is complete, it is multiplied with
// the complete counts of its sibling, and added to the head's: (Q, 1) with itself gives (Q, 3) = 1,
// and (Q, 3) with (Q, 1), on either side, gives (Q, 5) = 2. Sizes with no term are never looked at,
// so a sparse language costs little at any size.
//
// Invariant. Counts are completed by size, and within a size each nonterminal comes after those
// that it derives with no gain in size. So nothing is added to a complete count.
#pragma once

#include <boost/multiprecision/cpp_int.hpp>
#include <deque>
#include <random>

#include "automata/enumeration/grammar.hpp"

namespace hedgerow::enumeration {

class Counts {
 public:
  using Number = boost::multiprecision::cpp_int;

  /// Counts up to `size`. Without `for_draws`, numbers are freed as soon as they have been used.
  Counts(const Grammar& grammar, std::uint64_t size, bool for_draws, Budget& budget);

  /// The number of Start's terms of the size.
  [[nodiscard]] Number total() const;
  /// One of them, of which there must be some.
  Id draw(std::mt19937_64& engine, Terms& terms);

 private:
  struct Entry {
    Id nonterminal;
    std::uint64_t size;
    Number number{};
    // Its term, if it has only one and that has been drawn.
    Id only_term = kNone;
  };
  // A production, and the entries of its children.
  struct Split {
    Id production;
    Id left;
    Id right;
  };
  // The size, the rank of the nonterminal, and the entry.
  using Queued = std::tuple<std::uint64_t, Id, Id>;

  void rank_nonterminals();
  [[nodiscard]] Id find(Id nonterminal, std::uint64_t size) const;
  Number* number_at(Id nonterminal, std::uint64_t size);
  void pass_on(const Entry& entry, const Production& use);
  const Number& product(const Number& a, const Number& b);
  Split choose(const Entry& entry, Number index);
  std::optional<Split> choose_sizes(Id production, std::uint64_t size, Number& index);

  const Grammar& grammar_;
  std::uint64_t size_;
  Budget& budget_;
  std::vector<Id> rank_;
  TupleTable<3> entry_ids_;
  std::deque<Entry> entries_;
  // For each nonterminal, its complete entries by size.
  std::vector<std::vector<Id>> complete_;
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
  Number product_;
};

}  // namespace hedgerow::enumeration
