// Tells from a file's content how it is written.
#pragma once

#include "schema/files/schema_files.hpp"
#include "schema/files/schematron.hpp"

namespace hedgerow::schema {

/// `Other` is no markup and no schema, so it may be an automaton.
enum class Notation : std::uint8_t { Dtd, RelaxNg, Xsd, Schematron, Other };

/// Whether an automaton would do as well as a schema.
enum class Wanted : std::uint8_t { Schema, SchemaOrAutomaton };

/// A file that is broken gets the notation whose reader can best say why. Throws Error for XML that
/// is no schema, or is not well-formed up to its root.
Notation notation_of(const SchemaFile& file, Wanted wanted, const XmlOptions& options,
                     Budget& budget);

}  // namespace hedgerow::schema
