#include "core/words.hpp"

#include <fmt/core.h>

#include "core/sizes.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

std::uint64_t length(const std::vector<Letter>& letters, const std::vector<std::uint64_t>& sizes) {
  std::uint64_t total = 0;
  for (const Letter letter : letters) {
    total = plus(total, letter.sort == Sort::Part ? sizes[letter.id] : 1);
  }
  return total;
}

// What a piece of a word is as a sequence of trees.
struct Forest {
  std::uint64_t trees = 0;
  std::optional<std::string> flaw;
};

Forest as_forest(const NestedWord& word, const std::vector<Letter>& letters,
                 const std::vector<Forest>& parts) {
  Forest forest;
  std::vector<Id> open;
  const auto flawed = [&](std::string_view what, Letter letter) {
    return Forest{0, fmt::format("{} {}", what, letter_text(letter.sort, word.labels[letter.id]))};
  };
  for (const Letter letter : letters) {
    if (letter.sort == Sort::Internal) return flawed("it has the internal letter", letter);
    if (letter.sort == Sort::Part) {
      if (parts[letter.id].flaw) return parts[letter.id];
      if (open.empty()) forest.trees = plus(forest.trees, parts[letter.id].trees);
    } else if (letter.sort == Sort::Call) {
      if (open.empty()) forest.trees = plus(forest.trees, 1);
      open.push_back(letter.id);
    } else {
      if (open.empty()) return flawed("it has the pending return", letter);
      if (open.back() != letter.id) {
        return flawed(letter_text(Sort::Call, word.labels[open.back()]) + " is closed by", letter);
      }
      open.pop_back();
    }
  }
  if (!open.empty()) return flawed("it has the pending call", {Sort::Call, open.back()});
  return forest;
}

// Adds the trees of `letters` to `tree`, and gives their roots.
std::vector<Id> add_forest(const NestedWord& word, const std::vector<Letter>& letters,
                           const std::vector<std::vector<Id>>& parts, Tree& tree,
                           std::uint64_t& copied) {
  std::vector<Id> roots;
  std::vector<std::size_t> starts;
  for (const Letter letter : letters) {
    if (letter.sort == Sort::Part) {
      copied += parts[letter.id].size();
      require_unfoldable(copied, 0);
      roots.insert(roots.end(), parts[letter.id].begin(), parts[letter.id].end());
    } else if (letter.sort == Sort::Call) {
      starts.push_back(roots.size());
    } else {
      const Id node = tree.add(word.labels[letter.id], std::span(roots).subspan(starts.back()));
      roots.resize(starts.back());
      roots.push_back(node);
      starts.pop_back();
    }
  }
  return roots;
}

std::vector<bool> used_parts(const NestedWord& word) {
  std::vector<bool> used(word.parts.size(), false);
  walk(word, word.letters, [&](Letter letter) {
    if (letter.sort != Sort::Part || used[letter.id]) return false;
    used[letter.id] = true;
    return true;
  });
  return used;
}

}  // namespace

std::vector<std::uint64_t> part_sizes(const NestedWord& word) {
  std::vector<std::uint64_t> sizes;
  sizes.reserve(word.parts.size());
  for (const auto& part : word.parts) sizes.push_back(length(part, sizes));
  return sizes;
}

std::uint64_t NestedWord::size() const {
  return length(letters, part_sizes(*this));
}

NestedWord unfolded(const NestedWord& word) {
  const std::vector<std::uint64_t> sizes = part_sizes(word);
  require_unfoldable(length(word.letters, sizes), word.letters.size());
  NestedWord plain{word.labels, {}, {}};
  walk(word, word.letters, [&](Letter letter) {
    if (letter.sort == Sort::Part) return sizes[letter.id] != 0;
    plain.letters.push_back(letter);
    return false;
  });
  return plain;
}

NestedWord events_of(const Tree& tree) {
  const std::vector<Id> uses = use_counts(tree, tree.root());
  NestedWord word{tree.labels(), {}, {}};
  std::vector<Id> part_of(tree.node_count(), kNone);
  const auto events_under = [&](Id top) {
    std::vector<Letter> letters;
    walk(
        tree, top,
        [&](Id node) {
          const bool inlined = part_of[node] == kNone;
          letters.push_back(inlined ? Letter{Sort::Call, tree.label(node)}
                                    : Letter{Sort::Part, part_of[node]});
          return inlined;
        },
        [&](Id node) {
          letters.push_back({Sort::Return, tree.label(node)});
        });
    return letters;
  };
  for (Id node = 0; node < tree.root(); ++node) {
    if (uses[node] < 2 || tree.children(node).empty()) continue;
    word.parts.push_back(events_under(node));
    part_of[node] = count(word.parts) - 1;
  }
  word.letters = events_under(tree.root());
  return word;
}

std::optional<std::string> why_not_a_tree(const NestedWord& word) {
  std::vector<Forest> parts;
  parts.reserve(word.parts.size());
  for (const auto& part : word.parts) parts.push_back(as_forest(word, part, parts));
  const Forest whole = as_forest(word, word.letters, parts);
  if (whole.flaw) return whole.flaw;
  if (whole.trees == 1) return std::nullopt;
  return whole.trees == 0 ? "it is the empty word" : "it has more than one root";
}

Tree tree_of(const NestedWord& word) {
  const std::vector<bool> used = used_parts(word);
  Tree tree;
  std::vector<std::vector<Id>> parts(word.parts.size());
  std::uint64_t copied = 0;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    if (used[part]) parts[part] = add_forest(word, word.parts[part], parts, tree, copied);
  }
  add_forest(word, word.letters, parts, tree, copied);
  return tree;
}

Tree as_tree(const Input& input) {
  const auto* word = std::get_if<NestedWord>(&input);
  if (word == nullptr) return std::get<Tree>(input);
  if (const auto flaw = why_not_a_tree(*word)) {
    throw Error("the word is not a tree: " + *flaw, "write a tree as f(a, b)");
  }
  return tree_of(*word);
}

NestedWord as_word(const Input& input) {
  const auto* tree = std::get_if<Tree>(&input);
  return tree != nullptr ? events_of(*tree) : std::get<NestedWord>(input);
}

std::string letter_text(Sort sort, std::string_view label) {
  return fmt::format("{}{}{}", sort == Sort::Call ? "<" : "", term_name(label),
                     sort == Sort::Return ? ">" : "");
}

void require_well_formed(const Input& input) {
  if (const auto* tree = std::get_if<Tree>(&input)) {
    if (tree->node_count() == 0) throw Error("a tree has at least one node");
    return;
  }
  const auto& word = std::get<NestedWord>(input);
  for (std::size_t part = 0; part <= word.parts.size(); ++part) {
    const bool whole = part == word.parts.size();
    std::int64_t depth = 0;
    for (const Letter letter : whole ? word.letters : word.parts[part]) {
      if (letter.id >= (letter.sort == Sort::Part ? part : word.labels.size())) {
        throw Error("a nested word refers to a label or part that it does not have");
      }
      depth += static_cast<int>(letter.sort == Sort::Call) -
               static_cast<int>(letter.sort == Sort::Return);
      if (!whole && depth < 0) break;
    }
    if (!whole && depth != 0) throw Error("a part of a nested word is not well matched");
  }
}

}  // namespace hedgerow
