// The back end of hedgerow::viz_dot. It writes DOT with no library, and leaves the layout to the
// caller.
#include <fmt/core.h>

#include "dot_graph.hpp"
#include "hedgerow/core/error.hpp"
#include "label_nodes.hpp"

namespace hedgerow::viz {
namespace {

std::string attribute_list(const Attributes& attributes) {
  std::string text;
  for (const auto& [key, value] : attributes) {
    text.append(text.empty() ? "" : ", ").append(key).append("=\"");
    for (const char c : value) {
      if (c == '"') text += '\\';
      text += c;
    }
    text += '"';
  }
  return "[" + text + "]";
}

}  // namespace

std::string render(Scene scene, ImageFormat format) {
  if (format != ImageFormat::Dot) {
    throw Error(
        "this program was built without Graphviz, so it writes pictures only as DOT",
        "lay the DOT out with Graphviz, or link hedgerow::viz in place of hedgerow::viz_dot");
  }
  add_captions(scene);
  const DotGraph graph = dot_graph_of(with_label_nodes(std::move(scene)));
  std::string text =
      fmt::format("digraph hedgerow {{\n\tgraph {};\n\tgraph {};\n\tnode {};\n\tedge {};\n",
                  attribute_list(graph.graph_defaults), attribute_list(graph.attributes),
                  attribute_list(graph.node_defaults), attribute_list(graph.edge_defaults));
  std::vector<std::string> members(graph.clusters.size());
  for (std::size_t at = 0; at < graph.nodes.size(); ++at) {
    const DotGraph::Node& node = graph.nodes[at];
    text += fmt::format("\tn{} {};\n", at, attribute_list(node.attributes));
    if (node.cluster != kNone) members[node.cluster] += fmt::format(" n{};", at);
  }
  for (std::size_t at = 0; at < graph.clusters.size(); ++at) {
    text += fmt::format("\tsubgraph cluster_{} {{ graph {};{} }}\n", at,
                        attribute_list(graph.clusters[at]), members[at]);
  }
  for (const DotGraph::Edge& edge : graph.edges)
    text += fmt::format("\tn{} -> n{} {};\n", edge.from, edge.to, attribute_list(edge.attributes));
  return text + "}\n";
}

}  // namespace hedgerow::viz
