// The constraints that need all components. Each function throws Error at the first fault.
#pragma once

#include "schema/xsd/components.hpp"

namespace hedgerow::schema::xsd {

/// Element Declarations Consistent: in one model group, one name has one type.
void check_consistent_declarations(const Components& components, Budget& budget);

/// Unique Particle Attribution: each child matches one particle, known without looking ahead.
void check_unique_attribution(const Components& components, Budget& budget);

/// A complex type that is derived by restriction, or a group that is redefined without a reference
/// to the original, allows no more than its base. No extension brings a removed attribute back in a
/// wider form.
void check_restrictions(const Components& components, Budget& budget);

}  // namespace hedgerow::schema::xsd
