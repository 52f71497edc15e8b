// The cheapest way through a content that passes a few given leaves.
//
// Each pattern gets a table: for each subset of the leaves, the least cost of everything else in a
// match that has them. For (a | b), c* and the leaves {b, c}, the choice has {} and {b}, and the
// repetition has {} and {c}. The group tries each way to share a subset out between the two.
#pragma once

#include "schema/samples/least_costs.hpp"

namespace hedgerow::schema {

inline constexpr std::size_t kMostPlacedLeaves = 4;

struct PlacementStep {
  /// An index among the given leaves. If it is kNone, the step is `times` smallest matches of
  /// `pattern`.
  Id given = kNone;
  Id pattern = Patterns::kEmpty;
  Id times = 1;
};

/// In the content's order. A leaf that is given twice needs two places. Nothing if there is no way.
std::optional<std::vector<PlacementStep>> place_leaves(Id content, std::span<const Id> leaves,
                                                       const Patterns& patterns, LeastCosts& costs);

}  // namespace hedgerow::schema
