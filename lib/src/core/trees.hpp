// Sharing, unfolding and addressing in trees.
#pragma once

#include <string>
#include <vector>

#include "core/tables.hpp"
#include "hedgerow/core/tree.hpp"

namespace hedgerow {

/// The unfolded size of each node's subtree.
std::vector<std::uint64_t> subtree_sizes(const Tree& tree);

/// How often each node is a child of a node under `root`, which itself counts once.
std::vector<Id> use_counts(const Tree& tree, Id root);

/// The tree under `root`, with no other nodes, and each distinct subtree stored once.
Tree minimal_dag(const Tree& tree, Id root);

/// The tree with no sharing, its nodes in postorder. Throws LimitReached if that is too large.
Tree unfolded(const Tree& tree);

/// Throws LimitReached if a shared input of `stored` items is too large to unfold to `size`.
void require_unfoldable(std::uint64_t size, std::uint64_t stored);

/// The path of the node that is reached by taking the children at `positions`, counted from 0.
/// It has the form `/a/b[2]`; the middle of a very long one is left out.
std::string path_along(const Tree& tree, const std::vector<Id>& positions);

/// The paths of a tree's nodes in the form `/a/b[2]`, where the number counts the siblings of that
/// label and is left out for an only one. Nodes are numbered in document order from 0.
class Paths {
 public:
  explicit Paths(const Tree& tree);
  [[nodiscard]] std::string operator()(Id node) const;

 private:
  struct Step {
    Id parent;
    Id label;
    Id occurrence;
  };
  std::vector<std::string> labels_;
  std::vector<Step> steps_;
};

/// Visits the unfolded tree in document order: `open(node)` says whether to go into the node, and
/// if so `close(node)` follows its children.
template <class Open, class Close>
void walk(const Tree& tree, Id from, Open open, Close close) {
  struct Place {
    Id node;
    Id next_child;
  };
  std::vector<Place> stack;
  if (open(from)) stack.push_back({from, 0});
  while (!stack.empty()) {
    const Id node = stack.back().node;
    const auto children = tree.children(node);
    if (stack.back().next_child == children.size()) {
      stack.pop_back();
      close(node);
    } else if (const Id child = children[stack.back().next_child++]; open(child)) {
      stack.push_back({child, 0});
    }
  }
}

}  // namespace hedgerow
