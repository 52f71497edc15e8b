// Reads statements such as these, whose lengths are in inches:
//
//   graph 1 2.5 1.2
//   node n0 0.3 0.6 0.42 0.42 q0 filled circle black white
//   edge n0 n1 4 0.5 0.6 0.9 0.6 1.3 0.6 1.7 0.6 "open a" 1.1 0.7 solid black
#include "plain_layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <deque>
#include <iomanip>
#include <map>
#include <sstream>

#include "hedgerow/core/error.hpp"

namespace hedgerow::viz {
namespace {

constexpr double kInch = 72;

using Words = std::vector<std::string>;

std::vector<Words> statements_in(const std::string& plain) {
  std::vector<Words> statements(1);
  std::istringstream in(plain);
  for (int next = in.peek(); next != std::char_traits<char>::eof(); next = in.peek()) {
    if (next == '\n') statements.emplace_back();
    if (std::isspace(next) != 0) {
      in.get();
    } else {
      in >> std::quoted(statements.back().emplace_back());
    }
  }
  return statements;
}

Point point_at(const Words& words, std::size_t at) {
  return {number_in(words[at]) * kInch, number_in(words[at + 1]) * kInch};
}

Geometry own_geometry(const Scene& scene) {
  const auto upright = [&](Point point) { return Point{point.x, scene.size.y - point.y}; };
  Geometry geometry{scene.size};
  for (const Scene::Node& node : scene.nodes) {
    geometry.nodes.push_back({upright(node.at),
                              {number_in(value_of(node.attributes, "width")) * kInch,
                               number_in(value_of(node.attributes, "height")) * kInch}});
  }
  for (const Scene::Edge& edge : scene.edges) {
    std::vector<Point>& curve = geometry.edges.emplace_back().curve = edge.curve;
    std::transform(curve.begin(), curve.end(), curve.begin(), upright);
  }
  return geometry;
}

Geometry::Edge edge_in(const Words& words) {
  Geometry::Edge edge;
  const auto points = static_cast<std::size_t>(std::max(0.0, number_in(words[3])));
  if (points < 4 || points > (words.size() - 4) / 2) return edge;
  edge.curve.reserve(points);
  for (std::size_t at = 0; at < points; ++at) edge.curve.push_back(point_at(words, 4 + 2 * at));
  if (words.size() >= 2 * points + 9) edge.label = point_at(words, words.size() - 4);
  return edge;
}

}  // namespace

void Geometry::scale(double factor) {
  const auto stretch = [&](Point& point) { point = {point.x * factor, point.y * factor}; };
  stretch(size);
  for (Node& node : nodes) {
    stretch(node.centre);
    stretch(node.size);
  }
  for (Edge& edge : edges) {
    std::for_each(edge.curve.begin(), edge.curve.end(), stretch);
    if (edge.label) stretch(*edge.label);
  }
}

double number_in(std::string_view text, double otherwise) {
  std::istringstream in{std::string(text)};
  in.imbue(std::locale::classic());
  double number = 0;
  return in >> number ? number : otherwise;
}

Geometry geometry_of(const Scene& scene, const std::string& plain) {
  if (scene.placed) return own_geometry(scene);
  Geometry geometry;
  std::map<std::string, Geometry::Node> nodes;
  // Edges between the same two nodes come in the order of the DOT.
  std::map<std::pair<std::string, std::string>, std::deque<Geometry::Edge>> edges;
  for (const Words& words : statements_in(plain)) {
    if (words.size() < 4) continue;
    if (words[0] == "graph") geometry.size = point_at(words, 2);
    if (words[0] == "node" && words.size() >= 6)
      nodes[words[1]] = {point_at(words, 2), point_at(words, 4)};
    if (words[0] == "edge") edges[{words[1], words[2]}].push_back(edge_in(words));
  }
  const auto name = [](std::size_t node) { return fmt::format("n{}", node); };
  for (std::size_t at = 0; at < scene.nodes.size(); ++at) {
    const auto node = nodes.find(name(at));
    if (node == nodes.end())
      throw Error("the layout is not of this picture", "lay its DOT out with dot -Tplain");
    geometry.nodes.push_back(node->second);
  }
  for (const Scene::Edge& edge : scene.edges) {
    auto& parallel = edges[{name(edge.from), name(edge.to)}];
    geometry.edges.push_back(parallel.empty() ? Geometry::Edge{} : std::move(parallel.front()));
    if (!parallel.empty()) parallel.pop_front();
  }
  return geometry;
}

}  // namespace hedgerow::viz
