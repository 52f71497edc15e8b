#pragma once

#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

enum class Sort : std::uint8_t { Call, Internal, Return, Part };

/// A call, internal or return letter with its label, or the number of a shared part.
struct Letter {
  Sort sort;
  Id id;

  bool operator==(const Letter&) const = default;
};

/// A word of calls, internal letters and returns; calls and returns may be pending.
/// A very long word names its repeated pieces. Each such part is well matched, and refers only to
/// the parts before it.
struct NestedWord {
  Names labels;
  std::vector<std::vector<Letter>> parts;
  std::vector<Letter> letters;

  /// The letters of the unfolded word; the largest uint64 stands for that or more. Each call takes
  /// time linear in the word as it is stored.
  [[nodiscard]] std::uint64_t size() const;
};

}  // namespace hedgerow
