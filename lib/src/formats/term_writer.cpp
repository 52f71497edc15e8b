#include "core/text.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"
#include "formats/letters.hpp"
#include "formats/printer.hpp"
#include "internal/typed_words.hpp"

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

// How each label is written in a call or a return, and as an internal letter.
struct LetterSpellings {
  std::vector<std::string> bracketed;
  std::vector<std::string> internal;
};

// An internal letter that a reader would take for a call or a return gets quotes. If it has them
// anyway, it gets a part of its own, which is added to `definitions`.
LetterSpellings spell_letters(const NestedWord& word, std::span<const Automaton> readers,
                              std::string& definitions) {
  const std::vector<BareLetters> views(readers.begin(), readers.end());
  std::vector<bool> is_internal(word.labels.size(), false);
  const auto mark = [&](const std::vector<Letter>& letters) {
    for (const Letter letter : letters) {
      if (letter.sort == Sort::Internal) is_internal[letter.id] = true;
    }
  };
  mark(word.letters);
  for (const std::vector<Letter>& part : word.parts) mark(part);
  LetterSpellings result;
  for (Id label = 0; label < word.labels.size(); ++label) {
    const std::string_view name = word.labels[label];
    result.bracketed.push_back(has_angle(name) ? quote(name) : term_name(name));
    std::string& internal = result.internal.emplace_back(result.bracketed.back());
    const auto misreads = [&](BareLetters view) { return view.sort_of(name) != Sort::Internal; };
    if (!is_internal[label] || std::none_of(views.begin(), views.end(), misreads)) continue;
    internal = quote(name);
    if (term_name(name) == name) continue;
    const std::string part = "$i" + std::to_string(label + 1);
    definitions.append(definitions.empty() ? "" : " ")
        .append(part)
        .append(" = ")
        .append(internal) += ';';
    internal = part;
  }
  return result;
}

std::string word_text(const NestedWord& word, std::span<const Automaton> readers) {
  std::vector<Id> uses(word.parts.size(), 0);
  walk(word, word.letters,
       [&](Letter letter) { return letter.sort == Sort::Part && ++uses[letter.id] == 1; });
  std::vector<Id> numbers(word.parts.size(), 0);
  std::string text;
  const LetterSpellings spellings = spell_letters(word, readers, text);
  const auto append = [&](const std::vector<Letter>& letters) {
    walk(word, letters, [&](Letter letter) {
      if (letter.sort == Sort::Part && numbers[letter.id] == 0) return true;
      if (!text.empty()) text += ' ';
      if (letter.sort == Sort::Part) {
        text.append("$").append(std::to_string(numbers[letter.id]));
      } else if (letter.sort == Sort::Internal) {
        text += spellings.internal[letter.id];
      } else if (letter.sort == Sort::Call) {
        text.append("<").append(spellings.bracketed[letter.id]);
      } else {
        text.append(spellings.bracketed[letter.id]).append(">");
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

std::string to_text_for(std::span<const Automaton> readers, const Input& input) {
  require_well_formed(input);
  if (const auto* tree = std::get_if<Tree>(&input)) {
    const auto is_nwa = [](const Automaton& reader) { return kind_of(reader) == Kind::Nwa; };
    if (tree->node_count() == 1 && std::any_of(readers.begin(), readers.end(), is_nwa))
      return tree_text(*tree, false) + "()";
    if (tree->size() <= kLargestPlainTree) return tree_text(*tree, false);
    return tree_text(minimal_dag(*tree, tree->root()), true);
  }
  const auto& word = std::get<NestedWord>(input);
  return word_text(word.size() <= kLongestPlainWord ? unfolded(word) : word, readers);
}

std::string to_text(const Input& input) {
  return to_text_for({}, input);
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
