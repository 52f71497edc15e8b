#pragma once

#include "schema/files/schema_files.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

/// Reads one XML Schema 1.0 from `entries` and all that they include, import and redefine. Throws
/// Error, with the place, at the first thing that makes the schema incorrect.
Grammar read_xsd(std::vector<SchemaFile> entries, SchemaFiles& files);

}  // namespace hedgerow::schema
