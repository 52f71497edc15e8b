// From ranked automata to STA.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// An STA that accepts the same trees. Throws Error for the label "*".
Sta sta_of_same_trees(const Ta& ta, Budget& budget);

/// The trimmed STA with these parts, whose labels come from a ta. Throws Error if one is "*".
Sta sta_over_ranked_labels(Nwa::Parts parts, Budget& budget);

}  // namespace hedgerow
