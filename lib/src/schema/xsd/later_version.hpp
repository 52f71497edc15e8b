// What XSD 1.1 has added. Each function throws an Error that names it, or else does nothing.
#pragma once

#include "schema/xsd/nodes.hpp"

namespace hedgerow::schema::xsd {

/// For an element or an attribute that XML Schema 1.0 does not allow in its place.
void refuse_later_element(const SchemaNode& node);
void refuse_later_attribute(const SchemaNode& node, std::string_view attribute);
/// For a name in the namespace of XML Schema that is no type of version 1.0.
void refuse_later_type(const SchemaNode& node, std::string_view type);
void refuse_later_min_version(const SchemaNode& node);

}  // namespace hedgerow::schema::xsd
