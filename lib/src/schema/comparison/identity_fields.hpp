// What the selector and the fields of an identity constraint can select in a left document.
#pragma once

#include "schema/comparison/identity_sketches.hpp"

namespace hedgerow::schema::identity {

/// One field, below each target. The root `n` of its unfolding is the target `n`.
struct Field {
  Field(Comparison& comparison, std::span<const Site> targets, Paths selecting);

  /// The targets that may lack it under the right schema.
  [[nodiscard]] std::vector<Id> lacking(Comparison& comparison) const;
  /// Whether they are written alike, up to prefixes and the order of their branches.
  [[nodiscard]] bool is_written_as(Paths other) const;

  Paths paths;
  Id target_count;
  Unfolding below;
  std::vector<Spot> spots;
};

/// The targets of one selector of an unfolding, with their fields.
struct Selection {
  Selection(Comparison& comparison, const Unfolding& unfolding, Id which, const Grammar& grammar,
            const IdentityConstraint& constraint);

  /// The number of the target that is this vertex of the unfolding.
  [[nodiscard]] Id number_of(Id vertex) const;
  /// Whether the selector `which` of the unfolding selects each target too.
  [[nodiscard]] bool is_within(const Unfolding& unfolding, Id which) const;

  /// Sorted by vertex.
  std::vector<Spot> targets;
  std::vector<Field> fields;
};

}  // namespace hedgerow::schema::identity
