// What the reader and the writer of nested words must agree on.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

#include "core/tables.hpp"
#include "hedgerow/core/nested_word.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// Unicode has three pairs of angle brackets that look alike.
using Angles = std::array<std::string_view, 3>;
inline constexpr Angles kOpeningAngles{"\u27E8", "\u2329", "\u3008"};
inline constexpr Angles kClosingAngles{"\u27E9", "\u232A", "\u3009"};
inline constexpr std::size_t kAngleBytes = 3;

inline bool starts_with_angle(std::string_view text, const Angles& angles) {
  return std::find(angles.begin(), angles.end(), text.substr(0, kAngleBytes)) != angles.end();
}

inline bool has_angle(std::string_view text) {
  const auto occurs = [&](std::string_view angle) { return text.find(angle) != text.npos; };
  return std::any_of(kOpeningAngles.begin(), kOpeningAngles.end(), occurs) ||
         std::any_of(kClosingAngles.begin(), kClosingAngles.end(), occurs);
}

/// What an automaton takes a letter without a bracket for. The automaton must outlive this.
class BareLetters {
 public:
  /// All are internal.
  BareLetters() = default;

  explicit BareLetters(const Automaton& reader) {
    const auto* nwa = std::get_if<Nwa>(&reader);
    if (nwa == nullptr) return;
    const Nwa::Parts& parts = nwa->parts();
    const auto overlap = [](const std::vector<Id>& some, const std::vector<Id>& others) {
      return std::any_of(some.begin(), some.end(), [&](Id id) { return contains(others, id); });
    };
    if (!overlap(parts.call_labels, parts.return_labels) &&
        !overlap(parts.internal_labels, parts.call_labels) &&
        !overlap(parts.internal_labels, parts.return_labels)) {
      disjoint_ = &parts;
    }
  }

  [[nodiscard]] Sort sort_of(std::string_view name) const {
    if (disjoint_ == nullptr) return Sort::Internal;
    const Id label = disjoint_->labels.find(name);
    if (contains(disjoint_->call_labels, label)) return Sort::Call;
    return contains(disjoint_->return_labels, label) ? Sort::Return : Sort::Internal;
  }

 private:
  const Nwa::Parts* disjoint_ = nullptr;
};

}  // namespace hedgerow
