// Pictures of documents and their labels. A large one is cut to a part, which its caption states.
#pragma once

#include "hedgerow/store/ltree.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"

namespace hedgerow {

/// The tree of a document, with the nodes of one or more lists marked. They are lists of one
/// document.
Diagram draw_nodes(const std::vector<NodeList>& lists, const std::string& caption);

/// The pre/post plane, with `partitions` squares to a side and with `nodes` marked.
Diagram draw_plane(const NodeList& nodes, Id partitions);

/// The witness for two DTDs, whose automata are `first` and `second`: both runs, or where only an
/// attribute is at fault, the tree with that element marked.
Diagram draw_counterexample(const DocumentAnswer& answer, const Titled& first, const Titled& second,
                            Budget& budget);

/// The witness for one or two queries, with what each selects.
Diagram draw_witness(const DocumentAnswer& answer, const std::vector<std::string>& queries,
                     Budget& budget);

Diagram draw_ltree(const LTreeLayout& tree);

}  // namespace hedgerow
