// A DTD as a hedge grammar.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "schema/grammar/grammar.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::schema {

/// One type for each declared element, and each may be the root. Names are as written, and in no
/// namespace. The grammar does not have the errors in the declarations, nor the rules for
/// `standalone` documents.
Grammar lowered(const xml::Declarations& declarations, Budget& budget);

}  // namespace hedgerow::schema
