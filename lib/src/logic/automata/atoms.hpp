// The automata of atomic formulas.
#pragma once

#include "logic/automata/track_order.hpp"

namespace hedgerow::logic {

TrackAutomaton constant_automaton(bool accepts, Reading reading, Allowance allowance);
/// The first-order `track` has just one position.
TrackAutomaton singleton_automaton(Track track, Reading reading, Allowance allowance);
/// For a formula that has no parts.
TrackAutomaton atom_automaton(const Formulas& formulas, Formula atom, const TrackOrder& order,
                              Reading reading, Allowance allowance);

}  // namespace hedgerow::logic
