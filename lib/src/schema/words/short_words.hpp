// Short words of a pattern in normal form. Their attributes may stand anywhere among the children.
#pragma once

#include <optional>

#include "schema/words/letter_patterns.hpp"

namespace hedgerow::schema::word_inclusion {

inline constexpr std::uint64_t kLongestWord = 1'000'000;

/// Nothing stands for a word that is too long, or too hard to find.
using MaybeWord = std::optional<ContentWord>;

/// The cheapest word of `before`, then `middle`, then the cheapest word of `after`.
MaybeWord between(LetterPatterns& patterns, Id before, const ContentWord& middle, Id after);

inline MaybeWord cheapest_word(LetterPatterns& patterns, Id id) {
  return between(patterns, id, {}, Patterns::kEmpty);
}

/// A word with at least `length` children, and the shortest of all if `length` is 0. The pattern
/// has such a word, and no attributes.
MaybeWord word_of_length(LetterPatterns& patterns, Id id, std::uint64_t length);

/// A word that is `word` with more letters put in, none of which is among `fixed`.
MaybeWord lifted(LetterPatterns& patterns, Id id, const ContentWord& word, Alphabet fixed);

}  // namespace hedgerow::schema::word_inclusion
