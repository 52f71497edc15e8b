// In XML Schema, the position of a child decides which of several leaves with its name it matches.
//
// Example: both contents are (any, a). The left a has two right leaves by its name, but only the
// second can come where it does. Without this, its IDs and keys would be compared with both.
#pragma once

#include "schema/comparison/pairings.hpp"

namespace hedgerow::schema {

/// A left leaf with one of its names, and the sorted right leaves for that name.
struct NamedChild {
  Id leaf;
  Name name;
  std::vector<Id> right_leaves;
};

/// Removes the right leaves that a child never matches, unless that is all of them or takes long to
/// find out. `children` are sorted by leaf.
void drop_unmatched_leaves(Comparison& comparison, const ContentPairing& content,
                           std::vector<NamedChild>& children);

}  // namespace hedgerow::schema
