#pragma once

#include <string>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

inline constexpr Id kLargestArity = 100'000;

inline std::string too_many_children() {
  return "the arity is above the limit of " + std::to_string(kLargestArity);
}

}  // namespace hedgerow
