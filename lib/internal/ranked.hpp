// What the pictures of a ranked automaton need to know of it.
#pragma once

#include <span>
#include <string>

#include "hedgerow/core/names.hpp"

namespace hedgerow::ranked {

/// `q`, or `{p, q}`.
std::string states_text(std::span<const Id> states, const Names& names);

}  // namespace hedgerow::ranked
