// Reads a schema with the reader of its language.
#pragma once

#include "hedgerow/xml/schema.hpp"
#include "schema/loading/notation.hpp"

namespace hedgerow::schema {

/// What `load_schema` or `load_spec` gives, whichever fits the content.
std::variant<Spec, Schema> load_spec_or_schema(const std::string& name, const XmlOptions& options,
                                               Budget& budget);
/// What `parse_schema` or `parse_spec` gives, whichever fits the content.
std::variant<Spec, Schema> parse_spec_or_schema(const XmlSource& source, const XmlOptions& options,
                                                Budget& budget);

/// Reads `file`, which `files` has taken. Throws Error if `notation` is not one of a schema.
Schema read_schema(SchemaFile file, Notation notation, SchemaFiles& files);

}  // namespace hedgerow::schema
