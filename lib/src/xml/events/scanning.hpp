// Finds the end of a text or a name many bytes at a time. A loop over single bytes ends at a place
// that the processor cannot predict, which costs more than the bytes do.
#pragma once

#include <array>
#include <bit>
#include <cstring>

#include "xml/events/input.hpp"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace hedgerow::xml {

inline constexpr std::size_t kScanWidth = 16;

/// Bit i tells whether `at[i]` is one of `Wanted`, for `kScanWidth` bytes.
template <char... Wanted>
std::uint64_t places_of(const char* at) {
#ifdef __SSE2__
  // NOLINTBEGIN(portability-simd-intrinsics): the loop below serves other processors.
  __m128i bytes;
  std::memcpy(&bytes, at, kScanWidth);
  return static_cast<unsigned>(
      _mm_movemask_epi8((_mm_cmpeq_epi8(bytes, _mm_set1_epi8(Wanted)) | ...)));
  // NOLINTEND(portability-simd-intrinsics)
#else
  std::uint64_t places = 0;
  for (std::size_t i = 0; i < kScanWidth; ++i)
    places |= std::uint64_t{((at[i] == Wanted) || ...)} << i;
  return places;
#endif
}

/// As `skip(InText, …)`, in a window that a zero byte follows.
inline const char* skip_text(std::string_view window) {
  const auto stops = [&](std::size_t part) {
    return places_of<'<', '&', ']'>(window.data() + part * kScanWidth) << part * kScanWidth;
  };
  for (; window.size() >= 4 * kScanWidth; window.remove_prefix(4 * kScanWidth)) {
    const std::uint64_t found = stops(0) | stops(1) | stops(2) | stops(3);
    if (found != 0) return window.data() + std::countr_zero(found);
  }
  return skip(InText, window.data());
}

/// The bytes before the first that usually ends a name in a tag, if that is near. They need not be
/// a name, but they are one if they equal the ShortName of one.
class ShortName {
 public:
  ShortName() = default;
  explicit ShortName(std::string_view window) {
    if (window.size() < kScanWidth) return;
    const std::uint64_t ends = places_of<'>', ' ', '=', '/', '\n'>(window.data());
    if (ends == 0) return;
    size_ = static_cast<std::size_t>(std::countr_zero(ends));
    low_ = word_at(window, 0);
    high_ = word_at(window, 1);
  }

  /// 0 if there is none.
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::uint8_t hash() const {
    return static_cast<std::uint8_t>((low_ + high_) * 0x9E3779B97F4A7C15 >> 56);
  }
  /// False if there is none.
  [[nodiscard]] bool matches(const ShortName& other) const {
    return low_ == other.low_ && high_ == other.high_ && size_ != 0;
  }
  /// False also if `window` is too short to tell quickly.
  [[nodiscard]] bool starts(std::string_view window) const {
    return window.size() >= kScanWidth && word_at(window, 0) == low_ &&
           word_at(window, 1) == high_ && size_ != 0;
  }

 private:
  static constexpr auto kOnesThenZeros = [] {
    std::array<std::uint8_t, 2 * kScanWidth> bytes{};
    for (std::size_t i = 0; i < kScanWidth; ++i) bytes[i] = 0xFF;
    return bytes;
  }();

  // Eight bytes of `window`, with zeros for those past the size.
  [[nodiscard]] std::uint64_t word_at(std::string_view window, std::size_t index) const {
    std::uint64_t word = 0;
    std::uint64_t kept = 0;
    std::memcpy(&word, window.data() + 8 * index, 8);
    std::memcpy(&kept, kOnesThenZeros.data() + kScanWidth - size_ + 8 * index, 8);
    return word & kept;
  }

  std::uint64_t low_ = 0;
  std::uint64_t high_ = 0;
  std::size_t size_ = 0;
};

}  // namespace hedgerow::xml
