// Documents that may break an identity constraint. Each function adds some to a finding.
#pragma once

#include "schema/comparison/identity_fields.hpp"

namespace hedgerow::schema::identity {

struct KeyWitnesses {
  /// Targets that have as little as they can.
  void add_without(const Selection& selection, const Field& field, std::span<const Id> targets);
  /// A target in which the field selects this spot, or two nodes.
  void add_with(const Selection& selection, const Field& field, const Spot& spot);
  void add_with_two(const Selection& selection, const Field& field, const Meeting& meeting);
  /// A target with values for all its fields.
  void add_filled(const Selection& selection, Id target);
  /// Two targets whose fields are equal under the schema `equal_under` and, if that can be, not
  /// under the other.
  void add_equal(const Selection& first, const Selection& second, const Meeting& meeting,
                 Typing Spot::*equal_under);

  Comparison& comparison;
  /// Its roots are the scope.
  const Unfolding& unfolding;
  Finding& finding;
};

}  // namespace hedgerow::schema::identity
