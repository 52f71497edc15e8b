// The arithmetic that both forms of the L-Tree and its picture share. Leaves are at level 0.
#pragma once

#include "hedgerow/store/ltree.hpp"

namespace hedgerow::store {

class Geometry {
 public:
  /// Throws Error for a shape that is not valid.
  explicit Geometry(LTreeShape shape);

  [[nodiscard]] LTreeShape shape() const { return shape_; }
  /// The labels that a node owns: (f - 1)^level. Throws LimitReached if that passes 63 bits.
  [[nodiscard]] Label span(std::uint32_t level) const;
  [[nodiscard]] Label start_above(Label leaf, std::uint32_t level) const {
    return leaf - leaf % span(level);
  }
  /// The leaves under a node of a complete tree, (f / s)^level; no node but the root has fewer.
  [[nodiscard]] std::uint64_t least(std::uint32_t level) const;
  /// A node that gets this many is split.
  [[nodiscard]] std::uint64_t full(std::uint32_t level) const;

  [[nodiscard]] std::uint32_t bulk_height(std::uint64_t leaves) const;
  /// The least height from `height` up whose root is not full.
  [[nodiscard]] std::uint32_t grown_height(std::uint32_t height, std::uint64_t leaves) const;

  /// Deals leaves out evenly to as many nodes at `level` as they can fill. The paper fills complete
  /// trees from the left, but an underfull last one could give its parent a child too many.
  template <class Take>
  void deal(std::uint64_t leaves, std::uint32_t level, Take take) const {
    const std::uint64_t nodes = leaves / least(level);
    for (std::uint64_t node = 0; node < nodes; ++node)
      take(leaves / nodes + (node < leaves % nodes ? 1 : 0));
  }
  /// Appends the labels of leaves that are dealt to nodes at `level`, the first of which is at
  /// `start`. Gives the end of the last node.
  Label spread(std::uint64_t leaves, std::uint32_t level, Label start,
               std::vector<Label>& labels) const;

 private:
  LTreeShape shape_;
  std::vector<Label> spans_;
  std::vector<std::uint64_t> leasts_;
};

}  // namespace hedgerow::store
