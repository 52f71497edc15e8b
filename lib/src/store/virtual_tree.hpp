// The L-Tree of ltree.cpp without its nodes, as in section 4.2 of the paper. A node is just the
// range of labels that it owns. With f = 4, the ancestors of the leaf 4 are the ranges 3 to 5 and
// 0 to 8, and a node's leaves are the labels in its range.
//
// The paper counts a range in a B-tree that keeps counts. SQLite's keeps none, so the count of each
// wide range is stored. That is its tally.
#pragma once

#include <span>

#include "store/geometry.hpp"

namespace hedgerow::store {

class VirtualTree {
 public:
  VirtualTree(LTreeShape shape, std::uint32_t height) : geometry_(shape), height_(height) {}
  VirtualTree(const VirtualTree&) = delete;
  VirtualTree& operator=(const VirtualTree&) = delete;
  virtual ~VirtualTree() = default;

  [[nodiscard]] const Geometry& geometry() const { return geometry_; }
  [[nodiscard]] std::uint32_t height() const { return height_; }

  /// Starts anew, and gives the labels. The caller keeps them.
  std::vector<Label> bulk_load(std::uint64_t leaves);
  /// Says what has to change. The caller changes it before the next call.
  Relabelling insert(Label leaf, bool after, std::uint64_t count);

  /// Whether `labels`, which are all of them, keep the paper's invariants and agree with the
  /// tallies.
  bool is_sound(const std::vector<Label>& labels);

 protected:
  /// Sorted, deleted ones included, and without `end`.
  virtual std::vector<Label> labels_between(Label begin, Label end) = 0;
  virtual std::uint64_t tally(std::uint32_t level, Label start) = 0;
  virtual void set_tally(std::uint32_t level, Label start, std::uint64_t leaves) = 0;
  virtual void drop_tallies(std::uint32_t level, Label begin, Label end) = 0;

 private:
  [[nodiscard]] bool is_tallied(std::uint32_t level) const { return geometry_.least(level) >= 32; }
  template <class Visit>
  void for_each_node(std::span<const Label> labels, std::uint32_t level, Visit visit) const;
  void retally(const std::vector<Label>& labels, std::uint32_t top, Label begin, Label end);

  Geometry geometry_;
  std::uint32_t height_;
};

}  // namespace hedgerow::store
