#include "core/text.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"
#include "formats/printer.hpp"
#include "hedgerow/formats/input.hpp"

namespace hedgerow {
namespace {

constexpr std::uint64_t kLargestPlainTree = 1000;
constexpr std::uint64_t kLongestPlainWord = 10'000;

// `numbers` has the name of each node that is defined already, or 0.
void append_term(const Tree& tree, Id top, const std::vector<std::string>& labels,
                 const std::vector<Id>& numbers, std::string& text) {
  bool first = true;
  walk(
      tree, top,
      [&](Id node) {
        if (!first) text += ", ";
        if (numbers[node] != 0) {
          text.append("$").append(std::to_string(numbers[node]));
          return first = false;
        }
        text += labels[tree.label(node)];
        first = !tree.children(node).empty();
        if (first) text += '(';
        return first;
      },
      [&](Id) { text += ')'; });
}

std::string tree_text(const Tree& tree, bool share) {
  const auto labels = spelled(tree.labels(), term_name);
  const std::vector<Id> uses = use_counts(tree, tree.root());
  std::vector<Id> numbers(tree.node_count(), 0);
  std::string text;
  Id defined = 0;
  for (Id node = 0; share && node < tree.root(); ++node) {
    if (uses[node] < 2 || tree.children(node).empty()) continue;
    text.append("$").append(std::to_string(++defined)).append(" = ");
    append_term(tree, node, labels, numbers, text);
    text += "; ";
    numbers[node] = defined;
  }
  append_term(tree, tree.root(), labels, numbers, text);
  return text;
}

std::string word_text(const NestedWord& word) {
  std::vector<Id> uses(word.parts.size(), 0);
  walk(word, word.letters,
       [&](Letter letter) { return letter.sort == Sort::Part && ++uses[letter.id] == 1; });
  std::vector<Id> numbers(word.parts.size(), 0);
  std::string text;
  const auto append = [&](const std::vector<Letter>& letters) {
    walk(word, letters, [&](Letter letter) {
      if (letter.sort == Sort::Part && numbers[letter.id] == 0) return true;
      if (!text.empty()) text += ' ';
      if (letter.sort == Sort::Part) {
        text.append("$").append(std::to_string(numbers[letter.id]));
      } else {
        text += letter_text(letter.sort, word.labels[letter.id]);
      }
      return false;
    });
  };
  Id defined = 0;
  for (std::size_t part = 0; part < word.parts.size(); ++part) {
    if (uses[part] < 2) continue;
    text.append(text.empty() ? "$" : " $").append(std::to_string(++defined)).append(" =");
    append(word.parts[part]);
    text += ';';
    numbers[part] = defined;
  }
  append(word.letters);
  return text;
}

}  // namespace

std::string to_text(const Input& input) {
  require_well_formed(input);
  if (const auto* tree = std::get_if<Tree>(&input)) {
    if (tree->size() <= kLargestPlainTree) return tree_text(*tree, false);
    return tree_text(minimal_dag(*tree, tree->root()), true);
  }
  const auto& word = std::get<NestedWord>(input);
  return word_text(word.size() <= kLongestPlainWord ? unfolded(word) : word);
}

std::string to_text(const Input& input, Kind reader) {
  const auto* tree = std::get_if<Tree>(&input);
  return to_text(input) +
         (reader == Kind::Nwa && tree != nullptr && tree->node_count() == 1 ? "()" : "");
}

std::vector<std::vector<std::string>> node_paths(const Tree& tree, const Selected& selected,
                                                 Budget& budget) {
  if (selected.tuples.empty()) return {};
  const Paths path_of(tree);
  const std::uint64_t size = tree.size();
  std::vector<std::vector<std::string>> rows;
  for (const std::vector<Id>& tuple : selected.tuples) {
    std::vector<std::string>& paths = rows.emplace_back();
    for (const Id node : tuple) {
      if (node >= size) throw Error("the tree has no node " + std::to_string(node));
      budget.tick(paths.emplace_back(path_of(node)).size());
    }
  }
  return rows;
}

}  // namespace hedgerow
