#pragma once

#include <vector>

#include "hedgerow/core/tree.hpp"

namespace hedgerow {

/// A bottom-up run on a tree, which stays shared.
struct RankedTrace {
  /// The input. A shared subtree is stored once for each way in which the run reads it.
  Tree tree;
  /// For each node: its state in a successful run, or if there is none, every state that it has.
  std::vector<std::vector<Id>> states;
  /// The first node with no state whose children all have one, or kNone.
  Id stuck = kNone;
};

}  // namespace hedgerow
