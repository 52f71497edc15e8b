#pragma once

#include "hedgerow/ranked/trace.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow {

/// A run of a VTAM. Each node has at most one state: where there is no successful run, every
/// subtree that has some run shows one.
struct VtamTrace {
  RankedTrace run;
  /// All the memories as one shared tree, in which the leaf is "⊥".
  Tree memories;
  /// For each node of `run.tree`: its node in `memories`, or kNone.
  std::vector<Id> memory;
  /// For each node: the test that its rule passed, or at the stuck node the one that failed.
  std::vector<MemoryTest> tests;
};

}  // namespace hedgerow
