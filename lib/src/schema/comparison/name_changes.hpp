// The changes that the pairings show by themselves, with no look at order or values.
#pragma once

#include "schema/comparison/finding_list.hpp"

namespace hedgerow::schema {

/// Attributes, children and roots whose names the right side does not have in `content`.
void find_name_changes(Comparison& comparison, Id content, FindingList& findings);

/// Elements that the right side takes with no content at all: for their `xsi:type` or `xsi:nil`,
/// for the lack of one, or since a wildcard now finds a declaration.
void find_refused_elements(Comparison& comparison, FindingList& findings);

}  // namespace hedgerow::schema
