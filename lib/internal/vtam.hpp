// What the actions of a VTAM mean, and how they and its memories are written.
#pragma once

#include <array>
#include <string>
#include <string_view>

#include "hedgerow/core/tree.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// As specs write them, in the order of Action.
inline constexpr std::array<std::string_view, 8> kActionNames{"int0",  "push",  "pop11", "pop12",
                                                              "pop21", "pop22", "int1",  "int2"};

inline std::string_view name_of(Action action) {
  return kActionNames.at(static_cast<std::size_t>(action));
}

inline std::string_view name_of(MemoryTest test) {
  return test == MemoryTest::Equal ? "equal" : "different";
}

inline Id arity_of(Action action) {
  return action == Action::Int0 ? 0 : 2;
}

inline bool is_pop(Action action) {
  return action >= Action::Pop11 && action <= Action::Pop22;
}

inline bool is_internal(Action action) {
  return action == Action::Int1 || action == Action::Int2;
}

/// The child, 0 or 1, whose memory a pop or an internal action goes on with.
inline Id source_of(Action action) {
  return action == Action::Pop21 || action == Action::Pop22 || action == Action::Int2 ? 1 : 0;
}

/// The part, 0 or 1, that a pop takes.
inline Id part_of(Action action) {
  return action == Action::Pop12 || action == Action::Pop22 ? 1 : 0;
}

/// A memory as a term, cut off below a few levels.
std::string memory_text(const Tree& memories, Id node);

}  // namespace hedgerow::vtam
