// Judges a layout that Graphviz has made.
#pragma once

#include <graphviz/cgraph.h>

#include <cstddef>

namespace hedgerow::viz {

/// How often an edge crosses a label, or a label overlaps another. `graph` must be laid out.
std::size_t count_collisions(Agraph_t* graph);

}  // namespace hedgerow::viz
