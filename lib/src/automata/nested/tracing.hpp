#pragma once

#include "automata/nested/nwa_view.hpp"
#include "hedgerow/nested/trace.hpp"

namespace hedgerow::nested {

/// For each place of `trace`, the states that some run is in there.
std::vector<std::vector<Id>> possible_states(const AnyKind& automaton, const NestedTrace& trace,
                                             Budget& budget);

}  // namespace hedgerow::nested
