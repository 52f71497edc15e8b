#include "internal/requests/terms.hpp"

#include <unordered_map>

#include "core/trees.hpp"
#include "hedgerow/formats/input.hpp"

namespace hedgerow::requests {
namespace {

Tree tree_in(const std::string& text, Budget& budget) {
  return as_tree(parse_input(text, Kind::Sta, "tree", budget));
}

// Returns the copy of `top`.
Id copy_subtree(const Tree& from, Id top, Tree& to) {
  std::unordered_map<Id, Id> copies;
  walk(
      from, top, [&](Id node) { return !copies.contains(node); },
      [&](Id node) {
        std::vector<Id> children(from.children(node).begin(), from.children(node).end());
        for (Id& child : children) child = copies[child];
        copies[node] = to.add(from.label_name(node), children);
      });
  return copies[top];
}

std::string text_of_subtree(const Tree& tree, Id top) {
  Tree copy;
  copy_subtree(tree, top, copy);
  return to_text(minimal_dag(copy, copy.root()));
}

}  // namespace

std::string canonical_term(const std::string& text, Budget& budget) {
  const Tree tree = tree_in(text, budget);
  return text_of_subtree(tree, tree.root());
}

std::string join_term(const std::string& label, const std::vector<std::string>& children,
                      Budget& budget) {
  if (label.empty()) throw Error("a label cannot be empty");
  Tree tree;
  std::vector<Id> roots;
  roots.reserve(children.size());
  for (const std::string& text : children) {
    const Tree child = tree_in(text, budget);
    roots.push_back(copy_subtree(child, child.root(), tree));
  }
  return text_of_subtree(tree, tree.add(label, roots));
}

SplitTerm split_term(const std::string& text, Budget& budget) {
  const Tree tree = tree_in(text, budget);
  SplitTerm parts{std::string(tree.label_name(tree.root())), {}, tree.size()};
  for (const Id child : tree.children(tree.root()))
    parts.children.push_back(text_of_subtree(tree, child));
  return parts;
}

bool is_term(const std::string& text, Budget& budget) {
  if (text.empty() || text[0] == '<') return false;
  try {
    return std::holds_alternative<Tree>(parse_input(text, Kind::Sta, "tree", budget));
  } catch (const Error&) {
    return false;
  }
}

}  // namespace hedgerow::requests
