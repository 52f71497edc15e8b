// Pictures of documents and their labels. A large one is cut to a part, which its caption states.
#pragma once

#include "hedgerow/store/ltree.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/xml/document.hpp"

namespace hedgerow {

/// The tree of a document, with the nodes of one or more lists marked. They are lists of one
/// document.
Diagram draw_nodes(const std::vector<NodeList>& lists, const std::string& caption);

/// The pre/post plane, with `partitions` squares to a side and with `nodes` marked.
Diagram draw_plane(const NodeList& nodes, Id partitions);

Diagram draw_ltree(const LTreeLayout& tree);

}  // namespace hedgerow
