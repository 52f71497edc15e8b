#pragma once

#include <cmath>
#include <cstdint>
#include <random>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// Seeded choices that are the same everywhere, which the standard distributions are not.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  Id below(Id bound) { return static_cast<Id>(engine_() % bound); }
  bool chance(double probability) {
    return std::ldexp(static_cast<double>(engine_() >> 11), -53) < probability;
  }
  /// One of the two whole numbers around `mean`, with that mean.
  std::uint64_t around(double mean) {
    const double whole = std::floor(mean);
    return static_cast<std::uint64_t>(whole) + (chance(mean - whole) ? 1 : 0);
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace hedgerow
