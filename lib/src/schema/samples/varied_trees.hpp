// Random trees that head for what a CoveragePlan still lacks.
#pragma once

#include "schema/samples/coverage_plan.hpp"

namespace hedgerow::schema {

struct TreeWish {
  /// The tree has it for certain.
  const CoveragePlan::Goal& goal;
  /// About so many elements and attributes are spent on other goals and on chance. After that,
  /// each choice is a smallest one.
  std::int64_t allowance;
  /// The chance, near the root, of an optional part that no goal asks for.
  double whim;
  /// Whether it starts at the last element on the way to the goal that may be a root.
  bool takes_short_cut = false;
};

/// Nothing if a value cannot be found, or if the tree is past the limits of SmallestTrees.
std::optional<SampleNode> varied_tree(const TreeWish& wish, SampleSource& source,
                                      CoveragePlan& plan, Dice& dice);

}  // namespace hedgerow::schema
