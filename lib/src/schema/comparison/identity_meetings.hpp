// Whether one document can have two spots at once, and where their ways part.
//
// Example: r holds (a | b), c*, and each of these has an ID. Those of a and b never meet. Those of
// a and c meet in r, and so does that of c with itself.
#pragma once

#include "schema/comparison/identity_spots.hpp"

namespace hedgerow::schema::identity {

/// The way down from a vertex to a spot.
struct Trail {
  std::vector<Unfolding::Edge> edges;
  Spot spot;
};

/// The shortest ways to some spots.
class Ways {
 public:
  Ways(const Unfolding& unfolding, std::span<const Spot> spots);

  [[nodiscard]] bool leads_on(Id vertex) const { return distances_[vertex] != kNone; }
  [[nodiscard]] Id distance(Id vertex) const { return distances_[vertex]; }
  [[nodiscard]] std::span<const Spot> spots_at(Id vertex) const { return own_[vertex]; }
  /// For a vertex that leads on.
  [[nodiscard]] Trail from(Id vertex) const;

 private:
  Rows<Spot> own_;
  std::vector<Id> distances_;
  std::vector<Unfolding::Edge> next_;
};

struct Meeting {
  Id fork;
  Trail first;
  Trail second;
};

/// A few places where one of `first` and one of `second` occur as two nodes, nearest to the roots
/// first. With none, no document of the left schema has that.
std::vector<Meeting> meetings(Comparison& comparison, const Unfolding& unfolding,
                              std::span<const Spot> first, std::span<const Spot> second);

}  // namespace hedgerow::schema::identity
