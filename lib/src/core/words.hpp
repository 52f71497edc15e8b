// Unfolding nested words, and going between them and trees.
#pragma once

#include <optional>
#include <string>

#include "hedgerow/core/input.hpp"
#include "internal/inputs.hpp"

namespace hedgerow {

/// The unfolded length of each part.
std::vector<std::uint64_t> part_sizes(const NestedWord& word);

/// The tree that has the events `word`, for which `why_not_a_tree` has found no reason.
Tree tree_of(const NestedWord& word);

/// `input` as a word.
NestedWord as_word(const Input& input);

/// Throws Error unless `input` keeps the rules of its type.
void require_well_formed(const Input& input);

/// Calls `visit(letter)` for `letters`. Where it returns true for a part, that part's letters
/// follow.
template <class Visit>
void walk(const NestedWord& word, const std::vector<Letter>& letters, Visit visit) {
  std::vector<std::span<const Letter>> rests{letters};
  while (!rests.empty()) {
    if (rests.back().empty()) {
      rests.pop_back();
      continue;
    }
    const Letter letter = rests.back().front();
    rests.back() = rests.back().subspan(1);
    if (visit(letter) && letter.sort == Sort::Part) rests.emplace_back(word.parts[letter.id]);
  }
}

}  // namespace hedgerow
