#include "reference/inputs.hpp"

#include <functional>

namespace hedgerow::reference {
namespace {

Term term_at(const Tree& tree, Id node) {
  Term term{std::string(tree.label_name(node))};
  for (const Id child : tree.children(node)) term.children.push_back(term_at(tree, child));
  return term;
}

Id add_term(const Term& term, Tree& tree) {
  std::vector<Id> children;
  children.reserve(term.children.size());
  for (const Term& child : term.children) children.push_back(add_term(child, tree));
  return tree.add(term.label, children);
}

}  // namespace

Term term_of(const Tree& tree) {
  return term_at(tree, tree.root());
}

Tree tree_from(const Term& term) {
  Tree tree;
  add_term(term, tree);
  return tree;
}

std::vector<Input> all_trees(const std::vector<std::string>& labels, std::size_t most_nodes) {
  // A tree is a leaf, or a smaller tree with one more last child.
  std::vector<std::vector<Term>> by_size(most_nodes + 1);
  for (const std::string& label : labels) by_size[1].push_back({label});
  std::vector<Input> trees;
  for (std::size_t size = 1; size <= most_nodes; ++size) {
    for (std::size_t last = 1; last < size; ++last) {
      for (const Term& rest : by_size[size - last]) {
        for (const Term& child : by_size[last]) {
          by_size[size].emplace_back(rest).children.push_back(child);
        }
      }
    }
    for (const Term& term : by_size[size]) trees.emplace_back(tree_from(term));
  }
  return trees;
}

std::vector<Input> all_terms(const std::vector<std::pair<std::string, std::size_t>>& symbols,
                             std::size_t most_nodes) {
  std::vector<std::vector<Term>> by_size(most_nodes + 1);
  const std::function<void(Term, std::size_t, std::size_t, std::size_t)> complete =
      [&](Term term, std::size_t arity, std::size_t nodes_left, std::size_t size) {
        if (term.children.size() == arity) {
          if (nodes_left == 0) by_size[size].push_back(std::move(term));
          return;
        }
        for (std::size_t nodes = 1; nodes <= nodes_left; ++nodes) {
          for (const Term& child : by_size[nodes]) {
            Term longer = term;
            longer.children.push_back(child);
            complete(std::move(longer), arity, nodes_left - nodes, size);
          }
        }
      };
  std::vector<Input> trees;
  for (std::size_t size = 1; size <= most_nodes; ++size) {
    for (const auto& [label, arity] : symbols) complete({label}, arity, size - 1, size);
    for (const Term& term : by_size[size]) trees.emplace_back(tree_from(term));
  }
  return trees;
}

std::vector<Input> all_words(const std::vector<std::string>& labels, std::size_t most_letters) {
  std::vector<NestedWord> words(1);
  for (const std::string& label : labels) words[0].labels.add(label);
  for (std::size_t shorter = 0; words[shorter].letters.size() < most_letters; ++shorter) {
    for (const Sort sort : {Sort::Call, Sort::Internal, Sort::Return}) {
      for (Id label = 0; label < labels.size(); ++label) {
        NestedWord word = words[shorter];
        word.letters.push_back({sort, label});
        words.push_back(std::move(word));
      }
    }
  }
  return {words.begin(), words.end()};
}

std::uint64_t size_of(const Input& input) {
  return std::visit([](const auto& any) { return any.size(); }, input);
}

}  // namespace hedgerow::reference
