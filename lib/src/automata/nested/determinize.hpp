#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::nested {

/// The reachable part of the subset construction, with no sink. On trees the result is weak.
Nwa::Parts determinized(const Nwa& nwa, Universe universe, Budget& budget);

/// The same with a sink, and with the other states final: it accepts the rest of the universe over
/// the alphabet of `nwa`.
Nwa::Parts complemented(const Nwa& nwa, Universe universe, Budget& budget);

}  // namespace hedgerow::nested
