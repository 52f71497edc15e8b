// A content model as a DTD writes it.
#pragma once

#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

/// The declaration of the element `label`, with parameter entities expanded, as in
/// `<!ELEMENT ul (li)+>`.
std::string element_declaration_text(const Declarations& declarations, Id label);

}  // namespace hedgerow::xml
