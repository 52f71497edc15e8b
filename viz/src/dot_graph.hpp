// A scene in the terms of the DOT language, which is all that a back end needs to know.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// Its values have Graphviz's escapes already; only the quoting of DOT's strings is left to do.
/// Node i is named `n<i>`, and cluster i `cluster_<i>`.
struct DotGraph {
  struct Node {
    /// An index among `clusters`, or kNone.
    Id cluster;
    Attributes attributes;
  };
  struct Edge {
    Id from;
    Id to;
    Attributes attributes;
  };

  Attributes graph_defaults;
  Attributes node_defaults;
  Attributes edge_defaults;
  /// In all these lists, a later value of a key replaces an earlier one.
  Attributes attributes;
  std::vector<Attributes> clusters;
  std::vector<Node> nodes;
  std::vector<Edge> edges;
};

/// The layout engine of Graphviz that `scene` needs.
inline const char* engine_for(const Scene& scene) {
  return scene.placed ? "nop2" : "dot";
}

/// `scene` must have been through `add_captions`.
DotGraph dot_graph_of(const Scene& scene);

}  // namespace hedgerow::viz
