#pragma once

#include "schema/files/schema_files.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

/// Reads RELAX NG in XML or compact syntax, whichever `file` has. Throws Error, with the place, at
/// the first thing that makes the schema incorrect.
Grammar read_relax_ng(SchemaFile file, SchemaFiles& files);

}  // namespace hedgerow::schema
