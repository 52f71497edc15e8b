// The virtual L-Tree of the paper's section 4.2: a node is the range of labels that it owns. The
// paper counts a range in a B-tree that keeps counts. SQLite's keeps none, so wide ranges have
// tallies.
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
