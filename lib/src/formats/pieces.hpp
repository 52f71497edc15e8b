#pragma once

#include <string_view>

namespace hedgerow {

/// The text from `begin` up to `end`. The page's libc++ has no constructor for that.
inline std::string_view between(const char* begin, const char* end) {
  return {begin, static_cast<std::size_t>(end - begin)};
}

}  // namespace hedgerow
