#include "dot_graph.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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

// Graphviz gives the label of an edge or a graph a tooltip of its own.
Attributes for_graphviz(const Attributes& plain, bool is_node) {
  Attributes result;
  result.reserve(plain.size() + 2);
  for (auto [key, value] : plain) {
    if (key == "tooltip" && value.size() > kLongestTooltip) {
      std::size_t end = kLongestTooltip;
      while ((value[end] & 0xC0) == 0x80) --end;
      value.replace(end, std::string::npos, "…");
    }
    if (key == "label" || key == "tooltip") value = escaped(value, key == "tooltip");
    result.emplace_back(key, value);
    if (key == "tooltip" && !is_node) result.emplace_back("labeltooltip", std::move(value));
  }
  return result;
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

}  // namespace

DotGraph dot_graph_of(const Scene& scene) {
  DotGraph graph;
  graph.graph_defaults = {{"fontname", kFont}};
  graph.node_defaults = {{"fontname", kFont}, {"label", ""}};
  graph.edge_defaults = {{"fontname", kFont}, {"arrowsize", "0.7"}, {"fontsize", "11"}};
  Attributes own{{"pad", "0.15"}, {"fontsize", "12"}, {"layout", engine_for(scene)}};
  // Bounds on the layout's passes keep a dense graph from taking minutes.
  if (!scene.placed)
    own.insert(own.end(), {{"nslimit", "4"}, {"nslimit1", "4"}, {"mclimit", "0.5"}});
  if (scene.placed) own.emplace_back("outputorder", "edgesfirst");
  own.insert(own.end(), scene.attributes.begin(), scene.attributes.end());
  graph.attributes = for_graphviz(own, false);
  for (const std::string& caption : scene.panels) {
    graph.clusters.push_back(
        for_graphviz({{"label", caption}, {"color", kGrey}, {"style", "rounded"}}, false));
  }
  for (const Scene::Node& node : scene.nodes) {
    Attributes attributes = for_graphviz(node.attributes, true);
    if (scene.placed) attributes.emplace_back("pos", position(node.at, scene));
    graph.nodes.push_back({node.panel, std::move(attributes)});
  }
  for (const Scene::Edge& edge : scene.edges) {
    Attributes attributes = for_graphviz(edge.attributes, false);
    if (scene.placed) attributes.emplace_back("pos", spline(edge, scene));
    if (scene.placed && !edge.arrow) attributes.emplace_back("dir", "none");
    graph.edges.push_back({edge.from, edge.to, std::move(attributes)});
  }
  return graph;
}

}  // namespace hedgerow::viz
