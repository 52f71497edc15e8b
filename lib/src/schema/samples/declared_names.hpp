// Names in a tree that something else in the document has to declare.
#pragma once

#include <set>

#include "schema/samples/repairs.hpp"

namespace hedgerow::schema {

/// Lets free values name the `declared` entities. Gives the others that values name.
std::set<std::string> settle_entities(const std::vector<TreePlace>& places,
                                      const std::vector<std::string>& declared, Repairs& repairs);

/// For a DTD whose names are as written, where `xmlns:p` is an attribute like any other: adds it
/// for each prefix in use, as far out as the DTD allows.
void declare_written_prefixes(const std::vector<TreePlace>& places, Repairs& repairs);

}  // namespace hedgerow::schema
