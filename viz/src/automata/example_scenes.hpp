// The examples of a formula: words or trees, with the variables at their positions.
#pragma once

#include "hedgerow/logic/mona.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// The example beside the counterexample. There must be at least one of them.
Scene examples_scene(const MonaDecision& decision);

}  // namespace hedgerow::viz
