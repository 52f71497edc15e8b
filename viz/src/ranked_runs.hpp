#pragma once

#include "hedgerow/ranked/trace.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// The tree with each node's states under it; a large one as it is shared, or cut to a part.
Scene ranked_run_scene(const RankedTrace& trace, const Names& states, bool accepted);

}  // namespace hedgerow::viz
