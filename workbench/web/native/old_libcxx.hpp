// What the library uses of C++20 and the libc++ 13 of Debian's Emscripten lacks. Every unit of the
// WebAssembly build starts with this file.
#pragma once

#include <version>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 15000

#include <algorithm>
#include <iterator>

namespace std::ranges {

template <class Range, class Test>
bool all_of(const Range& range, Test test) {
  return std::all_of(std::begin(range), std::end(range), test);
}

template <class Range, class Test>
bool any_of(const Range& range, Test test) {
  return std::any_of(std::begin(range), std::end(range), test);
}

template <class Range, class Test>
bool none_of(const Range& range, Test test) {
  return std::none_of(std::begin(range), std::end(range), test);
}

}  // namespace std::ranges

#endif
