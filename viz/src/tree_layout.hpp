#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// The room that one node of a forest needs.
struct NodeExtent {
  /// The index of an earlier node, or kNone for a root. Siblings stand in the order of the list.
  Id parent;
  /// How far the node reaches to each side of its centre line, and down from its top.
  double left;
  double right;
  double height;
};

/// The middle of each node's top edge. A parent stands over the middle of its children.
std::vector<Point> lay_out(const std::vector<NodeExtent>& extents, Point gap);

}  // namespace hedgerow::viz
