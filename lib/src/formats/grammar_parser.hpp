#pragma once

#include "formats/spec_reader.hpp"
#include "languages/grammar.hpp"

namespace hedgerow {

/// Reads a list of productions. Its offsets are in the spec's text.
languages::Grammar parse_grammar(SpecReader& reader, json::Value productions);

}  // namespace hedgerow
