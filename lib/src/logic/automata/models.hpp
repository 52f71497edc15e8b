// Smallest accepted trees.
#pragma once

#include <optional>

#include "logic/automata/track_order.hpp"

namespace hedgerow::logic {

/// The values of the formula's free variables in a tree with the fewest nodes that its `automaton`
/// accepts, if there is one. Throws LimitReached if that has over a million nodes.
std::optional<Assignment> smallest_model(const TrackAutomaton& automaton, const TrackOrder& order,
                                         const Formulas& formulas, Formula formula, Budget& budget);

}  // namespace hedgerow::logic
