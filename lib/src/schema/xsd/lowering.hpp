#pragma once

#include "schema/xsd/components.hpp"

namespace hedgerow::schema::xsd {

/// Adds the patterns, the element types and the start to the grammar of `components`.
void lower(const Components& components, Budget& budget);

}  // namespace hedgerow::schema::xsd
