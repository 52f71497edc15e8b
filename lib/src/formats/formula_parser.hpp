#pragma once

#include "formats/spec_reader.hpp"
#include "languages/tree_formula.hpp"

namespace hedgerow {

/// Throws Error at the first mistake, be it in the syntax, a name, or the order of a variable.
/// `alphabet` has the labels that the formula may mention.
languages::TreeFormula parse_formula(const SpecReader& reader, json::Value formula,
                                     const std::vector<std::string>& free, const Names& alphabet);

}  // namespace hedgerow
