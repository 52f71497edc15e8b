#pragma once

#include <functional>

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::xpath {

/// `namespace_of(name)` is a namespace that elements of that local name are in, or nothing if there
/// is no such element or if one is in no namespace.
std::vector<std::string> namespace_hints(
    const Syntax& syntax, const std::function<std::string(const std::string&)>& namespace_of);
std::vector<std::string> namespace_hints(const Syntax& syntax, const xml::Nodes& nodes);

}  // namespace hedgerow::xpath
