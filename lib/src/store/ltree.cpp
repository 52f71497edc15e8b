// The L-Tree: numbers for the items of a list that keep its order, so that an insertion changes
// few of them (Chen, Mihaila, Bordawekar and Padmanabhan, "L-Tree: a Dynamic Labeling Structure for
// Ordered XML Data").
//
// The items are the leaves of a balanced tree. A leaf's label is its path from the root, read as a
// number in base f - 1. With f = 4 and s = 2, a node above the leaves owns three labels:
//
//     four items           [0 1] [3 4]
//     one more after 0     [0 1 2] [3 4]        only its right sibling changes, from 1 to 2
//     one more after 0     [0 1] [3 4] [6 7]    four leaves fill the node, so it splits in two
//
// Invariant: a node at level h has fewer than s (f/s)^h leaves, and unless it is the root, at least
// (f/s)^h. So it has at most f - 1 children, and their labels fit into its own range. An insertion
// splits the highest node that it fills into s, and renumbers those and their right siblings. Many
// insertions must pass before such a node is full again, so the amortised cost is O(log n).
//
// This file is the paper's Algorithm 1, with lines 18 to 24 inside the else branch where they
// belong. A node's number is not kept, since its place among its siblings gives it.
#include "store/geometry.hpp"

#include "core/sizes.hpp"

namespace hedgerow {
namespace store {
namespace {

class ExplicitTree final : public Labelling {
 public:
  ExplicitTree(LTreeShape shape, std::uint64_t leaves)
      : geometry_(shape), height_(geometry_.bulk_height(leaves)) {
    const std::vector<bool> deleted(leaves, false);
    auto next = deleted.begin();
    root_ = {leaves, false, built(leaves, height_ - 1, next)};
  }

  Relabelling insert_after(Label leaf, std::uint64_t count) override {
    return insert(leaf, true, count);
  }
  Relabelling insert_before(Label leaf, std::uint64_t count) override {
    return insert(leaf, false, count);
  }
  void erase(Label leaf) override { path_to(leaf)[0]->deleted = true; }

  [[nodiscard]] LTreeLayout layout() const override {
    LTreeLayout all{geometry_.shape(), height_};
    collect(root_, height_, 0, 0, all);
    return all;
  }

 private:
  struct Node {
    std::uint64_t leaves = 1;
    bool deleted = false;
    std::vector<Node> children{};
  };

  [[nodiscard]] std::size_t digit(Label leaf, std::uint32_t level) const {
    return static_cast<std::size_t>(leaf % geometry_.span(level + 1) / geometry_.span(level));
  }

  // Indexed by level.
  std::vector<Node*> path_to(Label leaf) {
    if (leaf < 0 || leaf >= geometry_.span(height_)) fail_unknown_leaf(leaf);
    std::vector<Node*> path(height_ + 1, &root_);
    for (std::uint32_t level = height_; level-- > 0;) {
      if (digit(leaf, level) >= path[level + 1]->children.size()) fail_unknown_leaf(leaf);
      path[level] = &path[level + 1]->children[digit(leaf, level)];
    }
    return path;
  }

  std::vector<Node> built(std::uint64_t leaves, std::uint32_t level,
                          std::vector<bool>::const_iterator& deleted) const {
    std::vector<Node> nodes;
    geometry_.deal(leaves, level, [&](std::uint64_t share) {
      nodes.push_back(level == 0 ? Node{1, *deleted++}
                                 : Node{share, false, built(share, level - 1, deleted)});
    });
    return nodes;
  }

  // The leaves under the children of `node` from `first` on.
  void collect(const Node& node, std::uint32_t level, Label number, std::size_t first,
               LTreeLayout& out) const {
    if (level == 0) {
      out.labels.push_back(number);
      out.deleted.push_back(node.deleted);
    }
    for (std::size_t at = first; at < node.children.size(); ++at) {
      collect(node.children[at], level - 1,
              number + static_cast<Label>(at) * geometry_.span(level - 1), 0, out);
    }
  }

  Relabelling insert(Label leaf, bool after, std::uint64_t count) {
    const std::vector<Node*> path = path_to(leaf);
    std::uint32_t split = height_;
    while (split > 0 && plus(path[split]->leaves, count) < geometry_.full(split)) --split;
    const std::uint64_t leaves = plus(path[split]->leaves, count);
    const bool new_root = split == height_;
    const std::uint32_t level = new_root ? geometry_.grown_height(height_, leaves) : split + 1;
    Node& parent = new_root ? root_ : *path[level];
    const Label number = new_root ? 0 : geometry_.start_above(leaf, level);
    const std::size_t first = new_root ? 0 : digit(leaf, split);

    LTreeLayout old;
    collect(parent, new_root ? height_ : level, number, first, old);
    const auto at = std::lower_bound(old.labels.begin(), old.labels.end(), leaf) -
                    old.labels.begin() + (after ? 1 : 0);
    old.deleted.insert(old.deleted.begin() + at, count, false);
    auto next = old.deleted.cbegin();
    std::vector<Node> pieces = built(leaves, level - 1, next);
    for (std::uint32_t above = split + 1; above <= height_; ++above) path[above]->leaves += count;
    if (new_root) {
      root_ = {leaves, false, std::move(pieces)};
      height_ = level;
    } else {
      const auto place =
          parent.children.erase(parent.children.begin() + static_cast<std::ptrdiff_t>(first));
      parent.children.insert(place, std::make_move_iterator(pieces.begin()),
                             std::make_move_iterator(pieces.end()));
    }
    LTreeLayout now;
    collect(parent, level, number, first, now);
    return relabelling(old.labels, now.labels, static_cast<std::size_t>(at));
  }

  Geometry geometry_;
  std::uint32_t height_;
  Node root_;
};

}  // namespace
}  // namespace store

std::unique_ptr<Labelling> make_ltree(LTreeShape shape, std::uint64_t leaves) {
  return std::make_unique<store::ExplicitTree>(shape, leaves);
}

}  // namespace hedgerow
