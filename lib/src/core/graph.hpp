#pragma once

#include <utility>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

using Edge = std::pair<Id, Id>;

struct Reach {
  std::vector<bool> reached;
  /// Whether a cycle can be reached.
  bool cyclic = false;
};

/// What can be reached from `start` in the directed graph on the vertices below `vertices`.
Reach reach(Id vertices, const std::vector<Edge>& edges, Id start);

/// For each vertex, the number of its strongly connected component.
std::vector<Id> strong_components(Id vertices, const std::vector<Edge>& edges);

}  // namespace hedgerow
