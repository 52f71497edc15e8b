// The Timbuk format of ranked tree automata, as Timbuk, libvata and Forester write it.
#pragma once

#include "automata/common/lint.hpp"
#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// Whether `text` starts with one of the format's headings.
bool looks_like_timbuk(std::string_view text);

/// The names by which the file's automata are chosen. It may be empty if there is only one.
std::vector<std::string> timbuk_names(const Source& source);

/// The automaton `name`, or with no name the only one.
/// Declarations are optional, and where they disagree with the transitions, the transitions hold.
Spec read_timbuk(const Source& source, const std::string& name, Budget& budget);

/// Spells out product form. Throws LimitReached, before it writes, if that is too large.
void write_timbuk(const Ta& ta, std::string_view name, std::ostream& out, Warnings& warnings);

}  // namespace hedgerow
