#pragma once

#include <variant>

#include "hedgerow/core/nested_word.hpp"
#include "hedgerow/core/tree.hpp"

namespace hedgerow {

/// What an automaton reads. A tree and the nested word of its events count as the same input.
using Input = std::variant<Tree, NestedWord>;

}  // namespace hedgerow
