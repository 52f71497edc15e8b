// Inclusion of content models over a finite alphabet of attributes and children.
#pragma once

#include <memory>

#include "hedgerow/core/budget.hpp"
#include "schema/grammar/patterns.hpp"

namespace hedgerow::schema {

/// Letters, by the ids of their leaves: attributes in any order, and then children in theirs.
using ContentWord = std::vector<Id>;

struct WordDifference {
  /// Short words that only the left pattern matches. There is one for each cause that is found,
  /// such as a letter that cannot come at some point, or an end that comes too early.
  std::vector<ContentWord> words;
  /// If there are none and this is not empty, it says why the search has given up.
  std::string doubt;
};

/// Patterns are made in `patterns()` from letters, Empty, NotAllowed, Choice, Group, Interleave and
/// Repeat. An attribute is repeated only within choices. Results are remembered, also for parts.
class WordInclusion {
 public:
  explicit WordInclusion(Budget& budget);
  ~WordInclusion();

  Patterns& patterns();
  /// Each call makes a new letter, and gives its leaf. Short words are those of a low total `cost`.
  Id add_child(std::uint64_t cost);
  /// No word has two attributes with one `name`, even if a pattern repeats them.
  Id add_attribute(Id name, std::uint64_t cost);

  /// The reference stays valid.
  const WordDifference& outside(Id left, Id right);
  bool matches(Id pattern, const ContentWord& word);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace hedgerow::schema
