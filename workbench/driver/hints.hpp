// What the user may have meant.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hedgerow/xml/source.hpp"

namespace hedgerow::driver {

/// Throws an Error with the nearest command if `words` start with something else than a command.
void require_command(const std::vector<std::string_view>& words);

/// Opens a file. If it is missing and its name reads like an input, the Error has `advice`.
XmlSource open_input(const std::string& path, const std::string& advice);

}  // namespace hedgerow::driver
