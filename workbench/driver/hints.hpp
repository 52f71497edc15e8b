// What the user may have meant.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "hedgerow/xml/source.hpp"

namespace hedgerow::driver {

/// Throws an Error with the nearest command if `words` start with something else than a command.
void require_command(const std::vector<std::string_view>& words);

/// The options of the command `name` that are not common to all, with commas between them.
std::string own_options(std::string_view name);

/// Whether the path ends as the file of a picture does.
bool is_picture_name(std::string_view path);

/// Opens a file. If it is missing and its name reads like an input, the Error has `advice`.
XmlSource open_input(const std::string& path, const std::string& advice);

}  // namespace hedgerow::driver
