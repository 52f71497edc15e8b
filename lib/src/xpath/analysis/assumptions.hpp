#pragma once

#include "hedgerow/xml/schema.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::analysis {

/// Warnings on the namespaces and entities that a question leaves out, where they could matter.
std::vector<std::string> assumptions(const std::vector<xpath::Syntax>& queries,
                                     const std::optional<Schema>& schema, bool expands_names,
                                     bool has_witness);

}  // namespace hedgerow::analysis
