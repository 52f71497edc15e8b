// Sets of Unicode code points, and the sets that patterns can name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hedgerow::schema {

class CharacterSet {
 public:
  static constexpr char32_t kLast = 0x10FFFF;
  struct Range {
    char32_t first;
    char32_t last;
    bool operator==(const Range&) const = default;
  };

  CharacterSet() = default;
  /// The ranges may overlap and come in any order.
  explicit CharacterSet(std::vector<Range> ranges);
  CharacterSet(char32_t first, char32_t last) : ranges_{{first, last}} {}

  /// Sorted, with gaps between them.
  [[nodiscard]] const std::vector<Range>& ranges() const { return ranges_; }
  [[nodiscard]] bool contains(char32_t c) const;
  /// It includes code points that XML does not allow.
  [[nodiscard]] CharacterSet complement() const;
  [[nodiscard]] CharacterSet with(const CharacterSet& other) const;
  [[nodiscard]] CharacterSet without(const CharacterSet& other) const;
  bool operator==(const CharacterSet&) const = default;

 private:
  std::vector<Range> ranges_;
};

/// The set of `\p{name}`, for a category such as `Lu` or a block such as `IsGreek`.
std::optional<CharacterSet> property_characters(std::string_view name);
/// A hint for a name that is neither.
std::string property_hint(std::string_view name);
/// The set of `\s`, `\i`, `\c`, `\d`, `\w` or their capitals, by the letter.
std::optional<CharacterSet> escape_characters(char32_t letter);

}  // namespace hedgerow::schema
