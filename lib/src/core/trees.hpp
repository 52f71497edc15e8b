// Sharing, unfolding and addressing in trees.
#pragma once

#include <string>
#include <vector>

#include "core/tables.hpp"
#include "hedgerow/core/tree.hpp"
#include "internal/inputs.hpp"

namespace hedgerow {

/// The unfolded size of each node's subtree.
std::vector<std::uint64_t> subtree_sizes(const Tree& tree);

/// How often each node is a child of a node under `root`, which itself counts once.
std::vector<Id> use_counts(const Tree& tree, Id root);

/// The tree under `root`, with no other nodes, and each distinct subtree stored once.
Tree minimal_dag(const Tree& tree, Id root);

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

/// A copy of `tree` that has a node once for each task that it is given. The root has `root_task`,
/// and `delegate(node, task)` gives the children's. `on_added(node, task, children)` follows each
/// node that is added to the copy.
template <class Delegate, class OnAdded>
Tree specialized(const Tree& tree, Id root_task, Delegate delegate, OnAdded on_added) {
  struct Place {
    Id node;
    Id task;
    std::vector<Id> children;
    Id done = 0;
  };
  Tree copy;
  TupleTable<2> added;
  std::vector<Place> stack;
  stack.push_back({tree.root(), root_task, delegate(tree.root(), root_task)});
  while (!stack.empty()) {
    Place& top = stack.back();
    if (top.done == top.children.size()) {
      added.add({top.node, top.task});
      copy.add(tree.label_name(top.node), top.children);
      on_added(top.node, top.task, std::span<const Id>(top.children));
      stack.pop_back();
      continue;
    }
    const Id child = tree.children(top.node)[top.done];
    const Id task = top.children[top.done];
    if (const Id known = added.find({child, task}); known != kNone) {
      top.children[top.done++] = known;
    } else {
      stack.push_back({child, task, delegate(child, task)});
    }
  }
  return copy;
}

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
