#pragma once

#include <cstdint>
#include <optional>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

struct RandomOptions {
  Id states = 5;
  std::uint64_t seed = 1;
  /// For each label (and each symbol that can be popped), the mean number of rules per state.
  double density = 1.25;
  /// The chance that a state is final.
  double final_share = 0.35;
  /// The default is 2, and for a VTAM 8: one for each action.
  std::optional<Id> labels;
  /// Stack symbols, node states or memory symbols.
  Id symbols = 2;
  /// For a VTAM: the share of internal rules that have a test, and whether tests are syntactic.
  double tests = 0;
  bool syntactic = false;
};

}  // namespace hedgerow
