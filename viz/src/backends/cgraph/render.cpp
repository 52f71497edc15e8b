// The back end of hedgerow::viz. Only this folder talks to Graphviz.
#include <fmt/core.h>
#include <graphviz/cgraph.h>
#include <graphviz/gvc.h>

#include <cstdio>
#include <memory>
#include <mutex>

#include "collisions.hpp"
#include "dot_graph.hpp"
#include "label_nodes.hpp"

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
  // cgraph does not write an empty default, and a reader would then label each node with its name.
  std::erase_if(dot.node_defaults, [](const auto& entry) { return entry.first == "label"; });
  dot.node_defaults.emplace_back("label", "\\N");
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
    node.attributes.emplace(node.attributes.begin(), "label", "");
    set(nodes.back(), node.attributes);
  }
  for (DotGraph::Edge& edge : dot.edges)
    set(agedge(graph, nodes[edge.from], nodes[edge.to], nullptr, 1), edge.attributes);
  return owner;
}

// A graph with its nodes and edges in their places.
class Layout {
 public:
  Layout(GVC_t* context, const Scene& scene)
      : context_(context),
        graph_(graph_of(scene)),
        done_(gvLayout(context, graph_.get(), engine_for(scene)) == 0) {}
  Layout(const Layout&) = delete;
  Layout& operator=(const Layout&) = delete;
  ~Layout() { gvFreeLayout(context_, graph_.get()); }

  [[nodiscard]] std::size_t collisions() const {
    return done_ ? count_collisions(graph_.get()) : SIZE_MAX;
  }
  bool write(const char* format, FILE* file) const {
    return done_ && gvRender(context_, graph_.get(), format, file) == 0;
  }

 private:
  GVC_t* context_;
  Graph graph_;
  bool done_;
};

// A small graph keeps its labels beside its edges, as in a textbook, if that comes out clean.
// Otherwise they go into the edges, and get more room until nothing collides.
std::unique_ptr<Layout> clean_layout(GVC_t* context, const Scene& scene) {
  constexpr std::size_t kMostEdgesWithLabelsBeside = 16;
  if (scene.placed) return std::make_unique<Layout>(context, scene);
  Scene inlined = with_label_nodes(scene);
  if (inlined.nodes.size() == scene.nodes.size()) return std::make_unique<Layout>(context, scene);
  if (scene.edges.size() <= kMostEdgesWithLabelsBeside) {
    auto beside = std::make_unique<Layout>(context, scene);
    if (beside->collisions() == 0) return beside;
  }
  auto best = std::make_unique<Layout>(context, inlined);
  std::size_t fewest = best->collisions();
  for (const auto& [across, along] :
       {std::pair{"0.25", "0.5"}, std::pair{"0.3", "0.8"}, std::pair{"0.4", "1.2"}}) {
    if (fewest == 0) break;
    inlined.attributes.insert(inlined.attributes.end(), {{"nodesep", across}, {"ranksep", along}});
    auto wider = std::make_unique<Layout>(context, inlined);
    if (const std::size_t collisions = wider->collisions(); collisions < fewest) {
      fewest = collisions;
      best = std::move(wider);
    }
  }
  return best;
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
    agwrite(graph_of(with_label_nodes(std::move(scene))).get(), capture.file());
    return capture.bytes();
  }
  if (format == ImageFormat::Png) {
    scene.attributes.insert(scene.attributes.end(), {{"dpi", "144"}, {"size", "40,40"}});
  }
  // It lives as long as the process, since its plug-ins cannot be unloaded safely.
  static GVC_t* const context = gvContext();
  const char* name = format == ImageFormat::Svg    ? "svg"
                     : format == ImageFormat::Png  ? "png"
                     : format == ImageFormat::Tikz ? "plain"
                                                   : "pdf";
  if (!clean_layout(context, scene)->write(name, capture.file())) {
    throw Error(fmt::format("Graphviz could not make this {} picture", name),
                "check that its plug-ins are installed (the package graphviz), or write DOT");
  }
  return format == ImageFormat::Tikz ? with_whole_edges(scene, capture.bytes()) : capture.bytes();
}

}  // namespace hedgerow::viz
