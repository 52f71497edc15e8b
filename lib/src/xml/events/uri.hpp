// URIs as system identifiers have them. They may hold any character, escaped or not.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace hedgerow::xml {

/// For an empty path, the URI of some file in the working folder.
std::string uri_of(const std::string& path);

/// The absolute path in a URI that names a local file.
std::optional<std::string> path_of(std::string_view uri);

/// `reference` made absolute against `base`.
std::string resolved(std::string_view reference, std::string_view base);

/// With each `%XX` as its byte.
std::string unescaped(std::string_view uri);

}  // namespace hedgerow::xml
