#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/nested_word.hpp"

namespace hedgerow {

/// One run of an STA, PFA or NWA: a successful one, or else one that gets as far as any does.
struct NestedTrace {
  /// The input with no parts; for a tree, its events.
  NestedWord word;
  /// The state at the start, and after each letter that was read. A run that died has fewer
  /// states than the word has places; with no initial state there are none.
  std::vector<Id> states;
  /// For each letter that was read, the stack symbol or node state that it made or used, or kNone.
  std::vector<Id> symbols;
};

}  // namespace hedgerow
