#pragma once

#include <functional>

#include "hedgerow/ranked/trace.hpp"
#include "legend.hpp"

namespace hedgerow::viz {

/// What a kind shows at the right of each node, beyond its states.
struct NodeAnnotation {
  std::function<Point(Id node)> size;
  std::function<Appearance(Id node)> label_appearance;
  std::function<void(Canvas& canvas, Id node, Point corner)> draw;
  /// The same in words, for a tree that is drawn shared.
  std::function<std::string(Id node)> text;
  /// Draws what stands beside the whole tree, and gives the meanings of the kind's own colours.
  std::function<std::vector<LegendEntry>(Scene& scene)> finish{};
};

/// The tree with each node's states under it; a large one as it is shared, or cut to a part.
Scene ranked_run_scene(const RankedTrace& trace, const Names& states, bool accepted,
                       const NodeAnnotation* annotation = nullptr);

}  // namespace hedgerow::viz
