// The script files of the Ultimate Automata Library. There a call pushes the state that it leaves,
// and no return reads the empty stack.
#pragma once

#include "automata/common/lint.hpp"
#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

namespace ats {

/// The automaton whose fields start at the offset `body`.
Spec read_nwa(const Source& source, std::size_t body, Budget& budget);
Spec read_ta(const Source& source, std::size_t body, Budget& budget);

}  // namespace ats

/// Whether `text` names one of Ultimate's types of automata.
bool looks_like_ats(std::string_view text);

/// The names of the automata that the script defines, and that can be read.
std::vector<std::string> ats_names(const Source& source);

/// The automaton `name`, or with no name the only one. Warns of skipped statements that could
/// have been meant in its place.
Spec read_ats(const Source& source, const std::string& name, Budget& budget);

void write_ats(const Nwa& nwa, std::string_view name, std::ostream& out, Budget& budget,
               Warnings& warnings);

}  // namespace hedgerow
