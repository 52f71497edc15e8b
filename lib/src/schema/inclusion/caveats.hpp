// What questions about all documents cannot take from a DTD.
#pragma once

#include "hedgerow/xml/dtd.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

/// Throws Error if the declarations have errors, since no document is valid then.
void require_no_errors(const Declarations& dtd);

/// The warning for an ENTITY attribute, whose values a document could add to.
std::string own_entities_warning(const Declarations& dtd, Id label,
                                 const AttributeDeclaration& attribute);

/// The ways in which entities could make a document valid under `before` alone.
std::vector<std::string> entity_warnings(const Declarations& before, const Declarations& after);

}  // namespace hedgerow::xml
