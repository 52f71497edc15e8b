// A content pairing as patterns over letters, which words/word_inclusion.hpp can compare.
//
// A left leaf becomes the choice of its letters, and a right leaf the choice of the letters that it
// matches. So where two schemas agree, both sides become one pattern.
//
// An attribute or a child whose name the right side lacks is a change by itself. It is left out, so
// that it hides no other. If the left content cannot do without, the right side lets it pass
// instead.
//
// An element with no children has one string, which a right datatype must see whole. So if the
// right side has one, the content is compared in two forms: with children, and as attributes and a
// value.
#pragma once

#include "schema/comparison/alphabet.hpp"

namespace hedgerow::schema {

struct ContentForm {
  Id left;
  /// For each candidate.
  std::vector<Id> right;
};

/// `outcomes` has those of each element pairing. The right leaves `waived`, which are sorted, count
/// as optional.
std::vector<ContentForm> translate_content(Comparison& comparison, Alphabet& alphabet,
                                           Patterns& letters, const ContentPairing& content,
                                           const std::vector<std::vector<Outcome>>& outcomes,
                                           std::span<const Id> waived = {});

}  // namespace hedgerow::schema
