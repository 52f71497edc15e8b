// A hash index over values that are stored elsewhere and numbered densely. A slot holds 32 bits of
// the hash above the id, so a probe rarely touches the values and growth never does.
#pragma once

#include <cstring>
#include <vector>

#include "hedgerow/core/error.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow {

inline std::uint64_t mix(std::uint64_t hash, std::uint64_t value) {
  const auto product = static_cast<__uint128_t>(hash ^ value) * 0x9e3779b97f4a7c15ULL;
  return static_cast<std::uint64_t>(product) ^ static_cast<std::uint64_t>(product >> 64);
}

inline std::uint32_t hash_bytes(const void* data, std::size_t size) {
  const auto* bytes = static_cast<const unsigned char*>(data);
  std::uint64_t hash = 0x243f6a8885a308d3ULL + size;
  for (; size >= 8; size -= 8, bytes += 8) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, 8);
    hash = mix(hash, word);
  }
  std::uint64_t rest = 0;
  for (std::size_t i = 0; i < size; ++i) rest = rest << 8 | bytes[i];
  return static_cast<std::uint32_t>(mix(hash, rest) >> 16);
}

namespace id_index {

using Slots = std::vector<std::uint64_t>;
inline constexpr std::uint64_t kFree = ~std::uint64_t{0};

template <class Matches>
Id find(const Slots& slots, std::uint32_t hash, Matches matches) {
  if (slots.empty()) return kNone;
  const std::size_t mask = slots.size() - 1;
  for (std::size_t at = hash & mask; slots[at] != kFree; at = (at + 1) & mask) {
    const auto id = static_cast<Id>(slots[at]);
    if (slots[at] >> 32 == hash && matches(id)) return id;
  }
  return kNone;
}

inline void place(Slots& slots, std::uint64_t slot) {
  const std::size_t mask = slots.size() - 1;
  std::size_t at = (slot >> 32) & mask;
  while (slots[at] != kFree) at = (at + 1) & mask;
  slots[at] = slot;
}

/// Ids are inserted in the order 0, 1, 2 and so on.
inline void insert(Slots& slots, std::uint32_t hash, Id id) {
  if (std::size_t{id} * 2 >= slots.size()) {
    if (id >= kNone / 2) throw LimitReached(Limit::Size, "a table has passed 2^31 entries");
    Slots larger(slots.empty() ? 16 : slots.size() * 2, kFree);
    for (const std::uint64_t slot : slots) {
      if (slot != kFree) place(larger, slot);
    }
    slots.swap(larger);
  }
  place(slots, std::uint64_t{hash} << 32 | id);
}

}  // namespace id_index
}  // namespace hedgerow
