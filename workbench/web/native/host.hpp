// What the worker does for the library, beside viz::lay_out.
#pragma once

#include <string>

namespace hedgerow::web {

/// Shows a line about work that is still going on.
void show_progress(const std::string& line);

}  // namespace hedgerow::web
