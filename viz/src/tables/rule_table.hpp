// The rules of an automaton as a table, for when a graph would be hard to read.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// Whether `graph` is a hypergraph with too many arrows to follow.
bool would_tangle(const Scene& graph);

/// All rules, or with a state's name in `around` those that mention it. `graph` is the automaton's
/// graph for the same `around`. A cut keeps a rule for each of its edges or boxes.
Scene table_scene(const Automaton& automaton, const Scene& graph, const std::string& around,
                  Budget& budget);

}  // namespace hedgerow::viz
