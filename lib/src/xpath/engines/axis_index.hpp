#pragma once

#include "xpath/engines/values.hpp"

namespace hedgerow::xpath {

/// Random access to the candidates that lie on a node's axis, in the axis's order, with no walk
/// along it. That keeps `[1]` and `[last()]` cheap on an axis of any length.
class AxisIndex {
 public:
  AxisIndex(const xml::Nodes& nodes, Axis axis, NodeSet candidates);

  /// Turns to the axis of `context`, and gives its length.
  Id focus(Id context);
  /// `position` counts from 0.
  [[nodiscard]] Id operator[](Id position) const;

 private:
  void track_ancestors(Id context);
  void set_range(std::uint64_t first, std::uint64_t end);

  const xml::Nodes& nodes_;
  Axis axis_;
  NodeSet candidates_;
  // The candidates, each behind its parent where the axis stays in one family, and sorted.
  std::vector<std::uint64_t> keys_;
  // The candidates above the context, outermost first, as indices.
  std::vector<Id> open_;
  Id context_ = 0;
  bool has_self_ = false;
  Id begin_ = 0;
  Id size_ = 0;
};

}  // namespace hedgerow::xpath
