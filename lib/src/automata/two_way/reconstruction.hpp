// From the saturated clauses back to a tree of the automaton's own.
#pragma once

#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

struct Reconstruction {
  /// A node is a use of a clause, over the nodes for its first and second state. A leaf clause has
  /// Terms::kLeaf for both.
  Terms nodes;
  /// The conclusion. Some nodes may not be under it.
  Id root;
};

/// Shows that `state` has a tree, which `saturation` must have found. A use of clause i has the
/// symbol `labels[i]`, and uses that look alike are one node. If there are `Unrelated` clauses,
/// uses that look alike must give related trees.
Reconstruction reconstruct(const Saturation& saturation, Id state, std::span<const Id> labels,
                           Budget& budget);

}  // namespace hedgerow::two_way
