// Rewrites a pattern so that its independent factors show. With attributes in capitals,
//
//     (X, a, Y?) | (Y?, (b | Z)*, X)     becomes     X & Y? & (a | (Z? & b*))
//
// Attributes commute with everything, so they leave groups and stars, and what all options of a
// choice share leaves the choice. In the result no attribute name occurs in two parts of a group or
// interleave, nor in a repetition that must be taken twice. So words of the parts always combine to
// a word of the whole, and only NotAllowed has no word.
#pragma once

#include "schema/words/letter_patterns.hpp"

namespace hedgerow::schema::word_inclusion {

class NormalForms {
 public:
  explicit NormalForms(LetterPatterns& patterns) : patterns_(patterns) {}

  /// Throws LimitReached if the result is too large.
  Id operator()(Id id);

 private:
  Id of_choice(Id id);
  Id of_group(Id id);
  Id of_repeat(Id inner, Id least, Id most);
  Id of_star_with_attributes(Id inner);
  /// Of normal patterns.
  Id product(std::vector<Id> factors, std::span<const Id> sequence = {});
  void append(std::vector<Id>& sequence, Id part);
  Id name_in_two(std::span<const Id> parts);
  Id by_cases(Id id, Id name);

  LetterPatterns& patterns_;
  std::vector<Id> results_;
  Id depth_ = 0;
  std::uint64_t deadline_ = 0;
};

}  // namespace hedgerow::schema::word_inclusion
