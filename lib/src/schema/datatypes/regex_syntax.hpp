// The regular expressions of XML Schema 1.0, Part 2, appendix F, as syntax trees.
#pragma once

#include <cstdint>
#include <limits>

#include "hedgerow/core/error.hpp"
#include "schema/datatypes/character_set.hpp"

namespace hedgerow::schema {

/// It matches whole texts. An empty Sequence matches the empty text.
struct Regex {
  enum class Kind : std::uint8_t { Characters, Sequence, Choice, Repeat };
  static constexpr std::uint32_t kUnbounded = std::numeric_limits<std::uint32_t>::max();

  Kind kind = Kind::Sequence;
  CharacterSet characters{};
  /// A Repeat has one part, which occurs from `min` to `max` times.
  std::vector<Regex> parts{};
  std::uint32_t min = 0;
  std::uint32_t max = 0;

  [[nodiscard]] bool is_nullable() const;
  /// Whether it is a Repeat that `?`, `*` and `+` cannot write.
  [[nodiscard]] bool is_counter() const {
    return kind == Kind::Repeat && (min > 1 || (max > 1 && max != kUnbounded));
  }
  /// The most counters that lie one inside another.
  [[nodiscard]] std::size_t counter_depth() const;
};

inline constexpr std::size_t kDeepestRegex = 200;
inline constexpr std::size_t kDeepestRegexCounters = 16;
/// Of characters and classes, with each counter's part taken as often as its minimum says.
inline constexpr std::uint64_t kLargestRegex = 1'000'000;

/// Throws Error with an excerpt that points into `pattern`, or LimitReached.
Regex parse_regex(std::string_view pattern, const Location& location);

}  // namespace hedgerow::schema
