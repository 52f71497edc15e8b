// How pictures show the answer to a run-based query.
#pragma once

#include "hedgerow/nested/sta.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// The query of an STA or PFA, or null for another kind.
const Selection* selection_of(const Automaton& automaton);

/// The tree with the selected nodes marked, and in a query for tuples, tagged with their places.
Scene selection_scene(const Tree& tree, const Selected& selected, Budget& budget);

}  // namespace hedgerow::viz
