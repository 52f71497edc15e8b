// A counterexample should have one fault, since a validator names the first. With a?, b?, c?
// against a, b, the cheapest word with the c is just c, which also lacks a and b. So the parts
// around the fault take their letters from the right side's cheapest word where they can, which
// gives a b c.
#pragma once

#include "schema/words/short_words.hpp"

namespace hedgerow::schema::word_inclusion {

class Surroundings {
 public:
  Surroundings(LetterPatterns& patterns, Id left, Id right)
      : patterns_(patterns), left_(left), right_(right) {}

  /// Some words of `part`, a part of the left pattern. What has one of `letters` is left whole.
  Id around(Id part, Alphabet letters);

 private:
  Id agreeable(Id part);
  const ContentWord& model();

  LetterPatterns& patterns_;
  Id left_;
  Id right_;
  MaybeWord model_;
  std::unordered_map<Id, Id> agreeable_;
};

}  // namespace hedgerow::schema::word_inclusion
