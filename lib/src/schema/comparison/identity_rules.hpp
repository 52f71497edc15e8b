// The two halves of `compare_identities`.
#pragma once

#include "schema/comparison/findings.hpp"

namespace hedgerow::schema::identity {

/// IDs, references to them, and names of entities.
void compare_ids(Comparison& comparison, std::vector<Finding>& findings);
/// XML Schema's unique, key and keyref.
void compare_keys(Comparison& comparison, std::vector<Finding>& findings);

}  // namespace hedgerow::schema::identity
