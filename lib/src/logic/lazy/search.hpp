// Looks for an accepted tree, and stops at the first.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "logic/lazy/terms.hpp"

namespace hedgerow::logic {

enum class SearchGoal : std::uint8_t { AnyTree, SmallestTree };

/// The positions at which each track has its bit set.
using TrackPositions = std::map<Track, std::set<std::string>>;

/// Nothing if the automaton accepts no tree. Only the sorted tracks `wanted` are reported.
std::optional<TrackPositions> accepted_tree(AutomataTerms& terms, LazyAutomaton automaton,
                                            SearchGoal goal, const std::vector<Track>& wanted);

}  // namespace hedgerow::logic
