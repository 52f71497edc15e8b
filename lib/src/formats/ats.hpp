// The script files of the Ultimate Automata Library. There a call pushes the state that it leaves,
// and no return reads the empty stack.
#pragma once

#include "core/lint.hpp"
#include "formats/source.hpp"
#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// The names of the automata that the script defines.
std::vector<std::string> ats_names(const Source& source);

/// The automaton `name`, or with no name the only one. Other statements are skipped.
Spec read_ats(const Source& source, const std::string& name, Budget& budget);

void write_ats(const Nwa& nwa, std::string_view name, std::ostream& out, Budget& budget,
               Warnings& warnings);

}  // namespace hedgerow
