#pragma once

#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// The format version that is written, and the newest that is read.
inline constexpr int kSpecVersion = 1;

Spec read_json_spec(const Source& source, Budget& budget);
void write_json_spec(const Spec& spec, std::ostream& out);

}  // namespace hedgerow
