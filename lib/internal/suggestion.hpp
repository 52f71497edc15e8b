// The hint for a misspelled name, which pictures share with the library's messages.
#pragma once

#include <string>
#include <string_view>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// `did you mean "q1"?` if one of `known` is close to `wrong`, and otherwise nothing.
// NOLINTNEXTLINE(readability-redundant-declaration)
std::string suggestion(std::string_view wrong, const Names& known);

}  // namespace hedgerow
