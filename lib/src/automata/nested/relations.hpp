// What hedges and trees do to the states of a small automaton, as matrices of bits.
#pragma once

#include "core/bit_sets.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// A relation is `words()` words, in which each state has a row of bits. A result must not overlap
/// an argument.
class Relations {
 public:
  static constexpr Id kMostStates = 64;

  explicit Relations(const Nwa& nwa);

  [[nodiscard]] Id words() const { return words_; }
  /// The states that calls lead to. A hedge's relation has rows for these alone.
  [[nodiscard]] Word entries() const { return entries_; }
  [[nodiscard]] Word row(const Word* relation, Id state) const {
    return relation[state * row_bits_ / 64] >> state * row_bits_ % 64 & row_mask_;
  }

  void of_empty_hedge(Word* result) const;
  void of_tree(Id label, const Word* children, Word* result) const;
  void compose(const Word* hedge, const Word* tree, Word* result) const;
  /// Whether the relation leads from an initial state to a final one.
  [[nodiscard]] bool accepts(const Word* tree) const;

  [[nodiscard]] Id pair_count(const Word* relation) const;
  [[nodiscard]] bool is_subset(const Word* small, const Word* large) const {
    for (Id at = 0; at < words_; at += 2) {
      if (((small[at] & ~large[at]) | (small[at + 1] & ~large[at + 1])) != 0) return false;
    }
    return true;
  }

 private:
  void add_to_row(Word* relation, Id state, Word bits) const {
    relation[state * row_bits_ / 64] |= bits << state * row_bits_ % 64;
  }

  Nwa nwa_;
  // A power of two, so that no row spans two words.
  Id row_bits_;
  Word row_mask_;
  // Even.
  Id words_;
  Word entries_ = 0;
  Word final_ = 0;
};

template <class Visit>
void for_each_state(Word states, Visit visit) {
  Bits::for_each_in(states, 0, visit);
}

}  // namespace hedgerow::nested
