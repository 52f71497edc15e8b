// Pictures of the numbers that a document's nodes get.
#pragma once

#include "internal/requests/document_picture.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

/// The pre/post plane with `marked` as squares, over the shaded `region`.
Scene plane_scene(const NodeList& marked, Id partitions,
                  const std::optional<requests::AxisRegion>& region);

/// With `tags`, the tree lies on its side, so that the leaves read like the document.
Scene ltree_scene(const LTreeLayout& tree, const std::vector<requests::LeafTag>& tags);

}  // namespace hedgerow::viz
