// dot keeps edges away from nodes, but not from the labels of edges.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// `scene` with each edge's label as a node in the middle of the edge. The half with the arrowhead
/// keeps the edge's id; the other half gets the ending `_from`, and the label `_label`. A placed
/// scene, or one with no such label, stays as it is.
Scene with_label_nodes(Scene scene);

/// `plain` is what `dot -Tplain` gives for `with_label_nodes(scene)`. The result is a layout of
/// `scene` itself, in which an edge passes behind its label. Any other layout stays as it is.
std::string with_whole_edges(const Scene& scene, const std::string& plain);

}  // namespace hedgerow::viz
