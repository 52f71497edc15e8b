#pragma once

#include "schema/xsd/nodes.hpp"

namespace hedgerow::schema::xsd {

/// Checks one document against the schema for schemas, and against the constraints on XML
/// representations that need no other document. Throws Error at the first fault, and at anything
/// that belongs to XSD 1.1.
void check_syntax(const SchemaNode& root);

/// The first element of embedded Schematron, or null.
const SchemaNode* find_schematron(const SchemaNode& node);

}  // namespace hedgerow::schema::xsd
