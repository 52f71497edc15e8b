// The native join of Luoma, "Accelerating XPath Axes through Structural Partitioning": the pre/post
// plane is cut into squares, and each context node is compared only with the squares that its axis
// meets.
#pragma once

#include "xml/document/node_text.hpp"
#include "xpath/engines/axes.hpp"

namespace hedgerow::xpath {

/// Throws Error for a number of partitions that makes no sense.
void require_partitions(Id partitions);

class Partitions {
 public:
  Partitions(const xml::Nodes& nodes, Id per_dimension, Budget& budget);

  /// The other axes follow a pointer, and gain nothing.
  static bool joins(Axis axis) { return axis >= Axis::Descendant; }
  /// Unsorted.
  std::vector<Id> join(const NodeSet& from, Axis axis, const Matcher& matcher);

  [[nodiscard]] std::uint64_t comparisons() const { return comparisons_; }
  [[nodiscard]] Id size() const { return count(squares_); }

 private:
  struct Point {
    Id pre;
    Id post;
  };
  struct Square {
    Point at;
    std::vector<Point> nodes;
  };

  const xml::Nodes& nodes_;
  Budget& budget_;
  Id width_;
  std::vector<Id> post_;
  std::vector<Square> squares_;
  std::vector<bool> found_;
  std::uint64_t comparisons_ = 0;
};

}  // namespace hedgerow::xpath
