// Alternating two-way automata on binary trees, written as Horn clauses. A state stands for the set
// of trees that the least model gives it. Besides alternation, two trees may be compared.
#pragma once

#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow::two_way {

enum class ClauseKind : std::uint8_t {
  Leaf,       ///< head(⊥)
  Push,       ///< head(symbol(y, z)) ⇐ first(y), second(z)
  Internal,   ///< head(y) ⇐ first(y), second(z)
  Related,    ///< head(y) ⇐ first(y), second(z), y related to z
  Unrelated,  ///< head(y) ⇐ first(y), second(z), y not related to z
  PopLeft,    ///< head(y) ⇐ first(symbol(y, x)), second(z)
  PopRight,   ///< head(y) ⇐ first(symbol(x, y)), second(z)
  PopEmpty,   ///< head(⊥) ⇐ first(⊥), second(z)
};

struct Clause {
  ClauseKind kind;
  Id head;
  Id first = kNone;
  Id second = kNone;
  Id symbol = kNone;
};

struct Automaton {
  Names states;
  Names symbols;
  /// Whether trees are related when they have one shape. Otherwise they must be equal, and
  /// `Related` is plain alternation.
  bool by_shape = false;
  std::vector<Clause> clauses;
};

/// The name of the leaf.
inline constexpr std::string_view kBottom = "⊥";

}  // namespace hedgerow::two_way
