// The back end of hedgerow::viz, and the only file that talks to Graphviz.
#include <fmt/core.h>
#include <graphviz/cgraph.h>
#include <graphviz/gvc.h>

#include <cstdio>
#include <mutex>

#include "dot_graph.hpp"

namespace hedgerow::viz {
namespace {

// Graphviz takes strings that are not const.
void set(void* object, Attributes& attributes) {
  std::string unset;
  for (auto& [key, value] : attributes) agsafeset(object, key.data(), value.data(), unset.data());
}

void set_defaults(Agraph_t* graph, int kind, Attributes& attributes) {
  for (auto& [key, value] : attributes) agattr(graph, kind, key.data(), value.data());
}

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

Graph graph_of(const Scene& scene) {
  DotGraph dot = dot_graph_of(scene);
  std::string name = "hedgerow";
  Graph owner(agopen(name.data(), Agdirected, nullptr), agclose);
  Agraph_t* graph = owner.get();
  set_defaults(graph, AGRAPH, dot.graph_defaults);
  set_defaults(graph, AGNODE, dot.node_defaults);
  set_defaults(graph, AGEDGE, dot.edge_defaults);
  set(graph, dot.attributes);
  std::vector<Agraph_t*> clusters;
  for (Attributes& attributes : dot.clusters) {
    name = fmt::format("cluster_{}", clusters.size());
    clusters.push_back(agsubg(graph, name.data(), 1));
    set(clusters.back(), attributes);
  }
  std::vector<Agnode_t*> nodes;
  for (DotGraph::Node& node : dot.nodes) {
    name = fmt::format("n{}", nodes.size());
    nodes.push_back(agnode(node.cluster == kNone ? graph : clusters[node.cluster], name.data(), 1));
    set(nodes.back(), node.attributes);
  }
  for (DotGraph::Edge& edge : dot.edges)
    set(agedge(graph, nodes[edge.from], nodes[edge.to], nullptr, 1), edge.attributes);
  return owner;
}

// Collects what is written to a C stream. Unlike gvRenderData, it is the same in every version.
class Capture {
 public:
  Capture() : file_(open_memstream(&data_, &size_)) {
    if (file_ == nullptr) throw std::bad_alloc();
  }
  Capture(const Capture&) = delete;
  Capture& operator=(const Capture&) = delete;
  ~Capture() {
    std::fclose(file_);
    std::free(data_);
  }

  [[nodiscard]] FILE* file() const { return file_; }
  std::string bytes() {
    std::fflush(file_);
    return {data_, size_};
  }

 private:
  char* data_ = nullptr;
  std::size_t size_ = 0;
  FILE* file_;
};

}  // namespace

std::string render(Scene scene, ImageFormat format) {
  add_captions(scene);
  static std::mutex graphviz;
  const std::lock_guard turn(graphviz);
  agseterr(AGMAX);  // keeps Graphviz's remarks off standard error
  Capture capture;
  if (format == ImageFormat::Dot) {
    agwrite(graph_of(scene).get(), capture.file());
    return capture.bytes();
  }
  if (format == ImageFormat::Png) {
    scene.attributes.insert(scene.attributes.end(), {{"dpi", "144"}, {"size", "40,40"}});
  }
  // It lives as long as the process, since its plug-ins cannot be unloaded safely.
  static GVC_t* const context = gvContext();
  const Graph graph = graph_of(scene);
  const char* name = format == ImageFormat::Svg    ? "svg"
                     : format == ImageFormat::Png  ? "png"
                     : format == ImageFormat::Tikz ? "plain"
                                                   : "pdf";
  const bool done = gvLayout(context, graph.get(), engine_for(scene)) == 0 &&
                    gvRender(context, graph.get(), name, capture.file()) == 0;
  gvFreeLayout(context, graph.get());
  if (!done) {
    throw Error(fmt::format("Graphviz could not make this {} picture", name),
                "check that its plug-ins are installed (the package graphviz), or write DOT");
  }
  return capture.bytes();
}

}  // namespace hedgerow::viz
