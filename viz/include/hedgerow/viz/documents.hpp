// Pictures of documents and their labels. A large one is cut to a part, which its caption states.
// These need hedgerow::viz.
#pragma once

#include "hedgerow/store/ltree.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"

namespace hedgerow {

/// The tree of a document, with the nodes of one or more lists marked. There must be at least one
/// list, and all must be of one document. It shows about 90 nodes around the first mark, and leaves
/// out blank text and namespaces unless they are marked. Takes time linear in the document.
Diagram draw_nodes(const std::vector<NodeList>& lists, const std::string& caption);

/// The pre/post plane, with `partitions` squares to a side and with `nodes` marked (Grust,
/// "Accelerating XPath Location Steps"). Nodes that would cover each other are drawn once, and only
/// a small document has their names. Takes time about linear in the document.
Diagram draw_plane(const NodeList& nodes, Id partitions);

/// The witness for two DTDs, whose automata are `first` and `second`: both runs, or where only an
/// attribute is at fault, the tree with that element marked. It costs a run of each on the witness.
/// Throws Error if `answer` has no witness.
Diagram draw_counterexample(const DocumentAnswer& answer, const Titled& first, const Titled& second,
                            Budget& budget);

/// The witness for one or two queries, with what each selects. `queries` are those that `answer` is
/// about, and are evaluated on the witness again. Throws Error if `answer` has no witness.
Diagram draw_witness(const DocumentAnswer& answer, const std::vector<std::string>& queries,
                     Budget& budget);

/// The nodes of an L-Tree with their numbers, over its first 48 leaves. Deleted leaves are dashed.
/// Throws Error for a shape that is not valid.
Diagram draw_ltree(const LTreeLayout& tree);

}  // namespace hedgerow
