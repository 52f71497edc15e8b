// The literals of the primitive types as expressions, for texts whose white space has been treated.
#pragma once

#include "schema/values/expressions.hpp"

namespace hedgerow::schema::lexical {

/// Exactly the literals of an atomic type's primitive and rule that have an allowed length. A QName
/// may have any prefix.
Id literals_of(Expressions& expressions, const Datatype::Definition& type);

}  // namespace hedgerow::schema::lexical
