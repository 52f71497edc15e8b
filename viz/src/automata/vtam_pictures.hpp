#pragma once

#include "hedgerow/vtam/trace.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// Each node with its action, state and memory. A failed test shows its two memories side by side.
Scene vtam_run_scene(const Vtam& vtam, const VtamTrace& trace, bool accepted);

/// The derived clauses, with arrows from their premises.
Scene derivation_scene(const Derivation& derivation);

}  // namespace hedgerow::viz
