// Unfolding nested words, and going between them and trees.
#pragma once

#include <optional>
#include <string>

#include "hedgerow/automata/results.hpp"

namespace hedgerow {

/// The unfolded length of each part.
std::vector<std::uint64_t> part_sizes(const NestedWord& word);

/// The word with no parts. Throws LimitReached if that is too long.
NestedWord unfolded(const NestedWord& word);

/// The opening and closing events of `tree`. Shared subtrees become parts.
NestedWord events_of(const Tree& tree);

/// Why `word` is not the events of a tree, or nothing if it is.
std::optional<std::string> why_not_a_tree(const NestedWord& word);

/// The tree that has the events `word`, for which `why_not_a_tree` has found no reason.
Tree tree_of(const NestedWord& word);

/// `input` as a tree. Throws Error if it is none.
Tree as_tree(const Input& input);

/// Rejects a word that is no tree, and leaves a tree to `run`.
template <class Run>
RunResult run_if_tree(const Input& input, Run run) {
  if (const auto* tree = std::get_if<Tree>(&input)) return run(*tree);
  if (const auto flaw = why_not_a_tree(std::get<NestedWord>(input))) {
    return {false, "the word is not a tree: " + *flaw, {}, {}};
  }
  return run(tree_of(std::get<NestedWord>(input)));
}

/// `input` as a word.
NestedWord as_word(const Input& input);

/// `<a`, `a` or `a>`.
std::string letter_text(Sort sort, std::string_view label);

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
