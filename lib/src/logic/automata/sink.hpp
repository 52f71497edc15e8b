#pragma once

#include "logic/automata/automaton.hpp"

namespace hedgerow::logic {

/// A table always has the sink as its state 0, but a minimal automaton has it only if it is
/// reached.
bool reaches_sink(const TrackAutomaton& automaton);

}  // namespace hedgerow::logic
