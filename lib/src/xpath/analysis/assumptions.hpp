#pragma once

#include "hedgerow/xml/dtd.hpp"
#include "xpath/syntax/syntax.hpp"

namespace hedgerow::analysis {

/// Warnings on the namespaces and entities that a question leaves out, where they could matter.
std::vector<std::string> assumptions(const std::vector<xpath::Syntax>& queries,
                                     const std::optional<Dtd>& schema, bool has_witness);

}  // namespace hedgerow::analysis
