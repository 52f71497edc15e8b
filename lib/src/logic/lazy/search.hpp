// Looks for an accepted tree, and stops at the first.
#pragma once

#include <optional>
#include <set>
#include <string>

#include "logic/lazy/terms.hpp"

namespace hedgerow::logic {

/// Each order is complete, but they reach different trees early.
enum class SearchOrder : std::uint8_t { FewestNodes, FewestNodesAndBits, MostPartsAccepting };

/// The positions at which each track has its bit set.
using TrackPositions = std::map<Track, std::set<std::string>>;

/// Nothing if the automaton accepts no tree. Only the sorted tracks `wanted` are reported.
std::optional<TrackPositions> accepted_tree(AutomataTerms& terms, LazyAutomaton automaton,
                                            SearchOrder order, const std::vector<Track>& wanted);

}  // namespace hedgerow::logic
