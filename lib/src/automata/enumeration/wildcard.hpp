#pragma once

#include <optional>
#include <string>

#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::enumeration {

/// The one label that is listed and counted for "*", if the automaton has that wildcard.
std::optional<std::string> label_for_wildcard(const Automaton& automaton);

}  // namespace hedgerow::enumeration
