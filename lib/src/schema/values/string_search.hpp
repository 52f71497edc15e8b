// Finds strings of XML characters that an expression matches.
#pragma once

#include "core/dice.hpp"
#include "hedgerow/core/budget.hpp"
#include "schema/values/expressions.hpp"

namespace hedgerow::schema::lexical {

/// Steps of derivation for one search, which take some tenths of a second.
inline constexpr std::uint64_t kSearchSteps = 3'000'000;

struct SearchResult {
  std::optional<std::string> text;
  /// Whether it is proved that there is none.
  bool is_empty = false;
};

/// The plainest string: short, and if possible in ASCII, without spaces, and above all without tabs
/// and line breaks.
SearchResult plainest_string(Expressions& expressions, Id expression, Budget& budget,
                             std::uint64_t steps = kSearchSteps);

/// Up to `length` random characters, and the plainest way to end after them. It may fail.
std::optional<std::string> random_string(Expressions& expressions, Id expression, Id length,
                                         bool is_plain, Dice& dice, Budget& budget);

}  // namespace hedgerow::schema::lexical
