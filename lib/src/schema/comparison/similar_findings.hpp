#pragma once

#include "schema/comparison/findings.hpp"

namespace hedgerow::schema {

/// Where many findings say the same of different attributes or children, they become one. Such
/// changes come from one edit, to a group of elements or to a datatype. A few stay apart, so that
/// each keeps its own witness.
std::vector<Finding> merge_similar(std::vector<Finding> findings);

}  // namespace hedgerow::schema
