// Splits an interleave or a group into blocks that share no letter.
#pragma once

#include "schema/words/letter_patterns.hpp"

namespace hedgerow::schema::word_inclusion {

class Blocks {
 public:
  /// Any other pattern is one block, and so is a group with attributes.
  Blocks(LetterPatterns& patterns, Id id);

  [[nodiscard]] Id size() const { return count(blocks_); }
  [[nodiscard]] Id operator[](Id block) const { return blocks_[block]; }
  /// The block that has `letter`, or kNone.
  [[nodiscard]] Id block_of(Id letter) const;

  /// For a group, pairs of children that some word of `other` has in this order, though the second
  /// is of an earlier block. There is one pair for each such second child.
  [[nodiscard]] std::vector<ContentWord> inversions(Id other) const;

 private:
  struct Inversions {
    TupleTable<2> visited;
    TupleTable<1> misplaced;
    std::vector<ContentWord> pairs;
  };

  [[nodiscard]] Id latest(Id letter, Id id) const;
  void find_inversions(Id id, Id before, Inversions& found) const;

  LetterPatterns& patterns_;
  bool ordered_;
  Alphabet letters_;
  std::vector<Id> block_of_;
  std::vector<Id> blocks_;
};

}  // namespace hedgerow::schema::word_inclusion
