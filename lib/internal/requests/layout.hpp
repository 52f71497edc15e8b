// For a front end that runs Graphviz itself. It defines this function, and viz calls it.
#pragma once

#include <string>

namespace hedgerow::viz {

/// Graphviz's output for `dot`, in a format such as "svg". Throws Error if that fails.
std::string lay_out(const std::string& dot, const char* format);

}  // namespace hedgerow::viz
