// VTF, the format of VATA 2, and the Mata library's .mata, which extends it. A file is a list of
// sections such as `@NFA`, each with keys such as `%Final q` and one transition a line.
#pragma once

#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// Whether the first line of `text` that is no comment opens a section or has a key.
bool looks_like_vtf(std::string_view text);

/// The names by which the automata that can be read are chosen.
std::vector<std::string> vtf_names(const Source& source);

/// The automaton `name`, or with no name the only one. Warns of sections of other types.
Spec read_vtf(const Source& source, const std::string& name, Budget& budget);

}  // namespace hedgerow
