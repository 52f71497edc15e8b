#pragma once

#include "automata/nested/machine.hpp"
#include "hedgerow/core/input.hpp"
#include "hedgerow/nested/trace.hpp"

namespace hedgerow::nested {

/// One successful run on the unfolded `input`, or else a longest one, in linear time.
NestedTrace trace(const Any& automaton, const Input& input, Budget& budget);

/// For each place of `trace`, the states that some run is in there.
std::vector<std::vector<Id>> possible_states(const Any& automaton, const NestedTrace& trace,
                                             Budget& budget);

}  // namespace hedgerow::nested
