// Picks one of a file's automata, for an operand FILE:NAME.
#pragma once

#include <string>
#include <vector>

#include "formats/source.hpp"

namespace hedgerow {

/// `names` made distinct: one that is empty or repeated becomes its position, counted from 1.
std::vector<std::string> names_to_choose_by(std::vector<std::string> names);

/// The index of `name` in `names`, or with no name that of the only one. Throws Error otherwise.
std::size_t chosen_automaton(const Source& source, const std::vector<std::string>& names,
                             const std::string& name);

}  // namespace hedgerow
