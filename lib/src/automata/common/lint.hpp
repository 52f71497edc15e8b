#pragma once

#include <string>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

using Warnings = std::vector<std::string>;

/// Which states lie on some run, and on some successful run.
struct StateUse {
  Names states;
  std::vector<bool> reachable;
  std::vector<bool> useful;
  /// What else looks like a slip in this kind of automaton.
  Warnings remarks;
};

}  // namespace hedgerow
