// The only file that talks to Graphviz.
#include <fmt/core.h>
#include <graphviz/cgraph.h>
#include <graphviz/gvc.h>

#include <cmath>
#include <cstdio>
#include <mutex>

#include "scene.hpp"

namespace hedgerow::viz {
namespace {

constexpr const char* kFont = "Helvetica";
constexpr double kArrowLength = 7;
constexpr std::size_t kLongestTooltip = 4000;

// Graphviz expands backslash sequences and HTML entities in labels. In tooltips it expands the
// backslashes twice.
std::string escaped(std::string_view text, bool tooltip) {
  std::string result;
  for (const char c : text) {
    if (c == '\\') {
      result += tooltip ? R"(\\\\)" : R"(\\)";
    } else if (c == '&') {
      result += "&amp;";
    } else if (c == '\n') {
      result += "\\n";
    } else {
      result += c;
    }
  }
  return result;
}

void set(void* object, std::string key, std::string value) {
  if (key == "tooltip" && value.size() > kLongestTooltip) {
    std::size_t end = kLongestTooltip;
    while ((value[end] & 0xC0) == 0x80) --end;
    value.replace(end, std::string::npos, "…");
  }
  if (key == "label" || key == "tooltip") value = escaped(value, key == "tooltip");
  std::string unset;
  agsafeset(object, key.data(), value.data(), unset.data());
  if (key == "tooltip" && AGTYPE(object) != AGNODE) {
    key = "labeltooltip";
    agsafeset(object, key.data(), value.data(), unset.data());
  }
}

void set(void* object, const Attributes& attributes) {
  for (const auto& [key, value] : attributes) set(object, key, value);
}

void set_default(Agraph_t* graph, int kind, std::string key, std::string value) {
  agattr(graph, kind, key.data(), value.data());
}

std::string position(Point point, const Scene& scene) {
  return fmt::format("{:.1f},{:.1f}", point.x, scene.size.y - point.y);
}

// Graphviz draws the arrowhead beyond the curve's end, so the curve stops short.
std::string spline(Scene::Edge edge, const Scene& scene) {
  std::string text;
  if (edge.arrow) {
    Point& tip = edge.curve.back();
    const Point from = edge.curve[edge.curve.size() - 2];
    const double back = kArrowLength / std::max(1.0, std::hypot(tip.x - from.x, tip.y - from.y));
    text = "e," + position(tip, scene);
    tip = {tip.x + (from.x - tip.x) * back, tip.y + (from.y - tip.y) * back};
  }
  for (const Point point : edge.curve) text += (text.empty() ? "" : " ") + position(point, scene);
  return text;
}

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

Graph graph_of(const Scene& scene) {
  std::string name = "hedgerow";
  Graph owner(agopen(name.data(), Agdirected, nullptr), agclose);
  Agraph_t* graph = owner.get();
  for (const int kind : {AGRAPH, AGNODE, AGEDGE}) set_default(graph, kind, "fontname", kFont);
  set_default(graph, AGNODE, "label", "");
  set_default(graph, AGEDGE, "arrowsize", "0.7");
  set_default(graph, AGEDGE, "fontsize", "11");
  set(graph, {{"pad", "0.15"}, {"fontsize", "12"}, {"layout", scene.placed ? "nop2" : "dot"}});
  // Bounds on the layout's passes keep a dense graph from taking minutes.
  if (!scene.placed) set(graph, {{"nslimit", "4"}, {"nslimit1", "4"}, {"mclimit", "0.5"}});
  if (scene.placed) set(graph, "outputorder", "edgesfirst");
  set(graph, scene.attributes);
  std::vector<Agraph_t*> panels;
  for (const std::string& caption : scene.panels) {
    name = fmt::format("cluster_{}", panels.size());
    panels.push_back(agsubg(graph, name.data(), 1));
    set(panels.back(), {{"label", caption}, {"color", kGrey}, {"style", "rounded"}});
  }
  std::vector<Agnode_t*> nodes;
  for (const Scene::Node& node : scene.nodes) {
    name = fmt::format("n{}", nodes.size());
    nodes.push_back(agnode(node.panel == kNone ? graph : panels[node.panel], name.data(), 1));
    set(nodes.back(), node.attributes);
    if (scene.placed) set(nodes.back(), "pos", position(node.at, scene));
  }
  for (const Scene::Edge& edge : scene.edges) {
    Agedge_t* made = agedge(graph, nodes[edge.from], nodes[edge.to], nullptr, 1);
    set(made, edge.attributes);
    if (!scene.placed) continue;
    set(made, "pos", spline(edge, scene));
    if (!edge.arrow) set(made, "dir", "none");
  }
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
  const char* name = format == ImageFormat::Svg   ? "svg"
                     : format == ImageFormat::Png ? "png"
                                                  : "pdf";
  const bool done = gvLayout(context, graph.get(), scene.placed ? "nop2" : "dot") == 0 &&
                    gvRender(context, graph.get(), name, capture.file()) == 0;
  gvFreeLayout(context, graph.get());
  if (!done) {
    throw Error(fmt::format("Graphviz could not make this {} picture", name),
                "check that its plug-ins are installed (the package graphviz), or write DOT");
  }
  return capture.bytes();
}

}  // namespace hedgerow::viz
