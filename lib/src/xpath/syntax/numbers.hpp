#pragma once

#include <string_view>

namespace hedgerow::xpath {

/// NaN for text that is no number.
double number_in(std::string_view text);

}  // namespace hedgerow::xpath
