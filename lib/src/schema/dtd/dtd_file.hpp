// The steps of loading a DTD that other schemas share.
#pragma once

#include "formats/bytes.hpp"
#include "hedgerow/xml/dtd.hpp"

namespace hedgerow::schema {

/// Whether `name` is standard input or an existing path.
bool names_file(const std::string& name);
/// Whether it is neither, and has the form of a catalog's identifier.
bool is_identifier(const std::string& name);

/// `name`, or for an identifier the file that the XML catalogs give. Throws Error if they give
/// none.
std::string schema_path(const std::string& name, const XmlOptions& options, Budget& budget);

/// `parse_dtd` for bytes.
Dtd read_dtd_file(Bytes& file, const XmlOptions& options, Budget& budget);

}  // namespace hedgerow::schema
