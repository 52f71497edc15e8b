#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <vector>

namespace hedgerow {

/// States, labels, stack symbols and tree nodes are numbered from 0 without gaps.
using Id = std::uint32_t;

/// No id: a name that is absent, or the empty stack or memory.
inline constexpr Id kNone = std::numeric_limits<Id>::max();

/// A name space: distinct strings, numbered in the order in which they were added. Adding and
/// finding a name take expected time linear in its length.
class Names {
 public:
  /// The id of `name`, which is added if it is new.
  Id add(std::string_view name);
  /// Adds a new name: `wanted` if that is free, otherwise `wanted` with a number appended.
  Id add_fresh(std::string_view wanted);
  /// The id of `name`, or kNone.
  [[nodiscard]] Id find(std::string_view name) const;

  /// The name of `id`, which must be below `size()`. The view is valid until the next addition.
  [[nodiscard]] std::string_view operator[](Id id) const {
    const std::size_t begin = id == 0 ? 0 : ends_[id - 1];
    return {text_.data() + begin, ends_[id] - begin};
  }
  /// The number of names, which is the id that the next new one gets.
  [[nodiscard]] Id size() const { return static_cast<Id>(ends_.size()); }

  /// Whether both have the same names with the same ids.
  bool operator==(const Names& other) const { return text_ == other.text_ && ends_ == other.ends_; }

 private:
  std::string text_;
  std::vector<std::size_t> ends_;
  std::vector<std::uint64_t> slots_;
};

}  // namespace hedgerow
