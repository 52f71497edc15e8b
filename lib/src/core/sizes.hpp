// Sizes of shared trees and words, which may pass any integer type.
#pragma once

#include <cstdint>
#include <limits>

namespace hedgerow {

/// This size, or any greater one.
inline constexpr std::uint64_t kHuge = std::numeric_limits<std::uint64_t>::max();

/// The most nodes or letters that a shared input is unfolded to.
inline constexpr std::uint64_t kMostUnfolded = 50'000'000;

inline std::uint64_t plus(std::uint64_t a, std::uint64_t b) {
  return a > kHuge - b ? kHuge : a + b;
}

inline std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  return b != 0 && a > kHuge / b ? kHuge : a * b;
}

}  // namespace hedgerow
