// Which states have trees, and which lie on successful runs.
#pragma once

#include <optional>

#include "core/renaming.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/tree.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// A smallest accepted tree, shared.
std::optional<Tree> smallest_accepted(const Ta& ta, Budget& budget);

/// The size of a smallest tree for each argument, by `argument_index`, or kHuge if it has none.
std::vector<std::uint64_t> smallest_sizes(const Ta& ta, Budget& budget);

struct Usage {
  std::vector<bool> reachable;
  std::vector<bool> useful;
  /// The rules whose arguments all have trees, each after some rule for every one of its arguments.
  std::vector<Id> firing_order;
  bool unbounded = false;
};

Usage usage_of(const Ta& ta, Budget& budget);

/// No states and no rules, over the alphabet of `like`.
Ta::Parts over_alphabet_of(const Ta& like);

/// Adds `from` to `to` with its states and symbols mapped. Dropped states take their rules along.
void add_renamed(const Ta& from, const Renaming& state, const std::vector<Id>& symbol,
                 Ta::Parts& to);

/// The automaton with states dropped or merged.
Ta renamed(const Ta& ta, const Renaming& state);

Ta trimmed(const Ta& ta, Budget& budget);

}  // namespace hedgerow::ranked
