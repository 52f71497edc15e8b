#pragma once

#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// The newest format version. It adds rules as text, ε-rules, top-down automata, grammars and
/// formulas.
inline constexpr int kSpecVersion = 2;

Spec read_json_spec(const Source& source, Budget& budget);
/// With `compact`, the rules are strings. Otherwise the spec is of version 1.
void write_json_spec(const Spec& spec, std::ostream& out, bool compact = false);

}  // namespace hedgerow
