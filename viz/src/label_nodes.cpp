// The edge p → q with the label a becomes p → [a] → q, with one arrowhead. Left to itself, dot
// would break a cycle by turning one half round, and the edge would make a U-turn at its label. So
// the edges that close a cycle are turned round here, whole, and drawn with `dir=back`.
#include "label_nodes.hpp"

#include <fmt/core.h>

#include <deque>
#include <map>
#include <sstream>

#include "internal/text.hpp"
#include "lists.hpp"

namespace hedgerow::viz {
namespace {

bool is_labelled(const Scene::Edge& edge) {
  return !value_of(edge.attributes, "label").empty();
}

// When a depth-first search leaves each node. Only an edge that closes a cycle leads to a later
// one.
std::vector<Id> finishing_times(const Scene& scene) {
  std::vector<std::vector<Id>> untried(scene.nodes.size());
  for (auto edge = scene.edges.rbegin(); edge != scene.edges.rend(); ++edge)
    untried[edge->from].push_back(edge->to);
  std::vector<bool> seen(scene.nodes.size(), false);
  std::vector<Id> times(scene.nodes.size());
  std::vector<Id> path;
  const auto enter = [&](Id node) {
    if (!seen[node]) path.push_back(node);
    seen[node] = true;
  };
  Id clock = 0;
  for (Id root = 0; root < scene.nodes.size(); ++root) {
    for (enter(root); !path.empty();) {
      std::vector<Id>& next = untried[path.back()];
      if (next.empty()) {
        times[path.back()] = clock++;
        path.pop_back();
      } else {
        enter(next.back());
        next.pop_back();
      }
    }
  }
  return times;
}

Attributes label_node_of(const Attributes& edge) {
  Attributes node{{"shape", "box"}, {"peripheries", "0"},    {"width", "0"},
                  {"height", "0"},  {"margin", "0.04,0.03"}, {"fontsize", "11"}};
  for (const auto& [key, value] : edge) {
    if (key == "label" || key == "tooltip" || key.starts_with("font"))
      node.emplace_back(key, value);
    if (key == "id") node.emplace_back(key, value + "_label");
  }
  return node;
}

Scene::Edge turned_round(Scene::Edge edge) {
  std::swap(edge.from, edge.to);
  for (auto& [key, value] : edge.attributes) {
    if (key == "arrowhead") key = "arrowtail";
  }
  if (value_of(edge.attributes, "dir").empty()) edge.attributes.emplace_back("dir", "back");
  return edge;
}

// The places in the output of `dot -Tplain`. Each point stays text.
struct PlainPlaces {
  using Curve = std::vector<std::string>;

  explicit PlainPlaces(const std::string& plain) {
    std::istringstream lines(plain);
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line);
      const auto word = [&] {
        std::string text;
        words >> text;
        return text;
      };
      const auto point = [&] {
        std::string x = word();
        return x.append(" ").append(word());
      };
      const std::string statement = word();
      const std::string name = word();
      if (statement == "node") centres[name] = point();
      if (statement == "edge") {
        Curve& curve = curves[{name, word()}].emplace_back();
        std::size_t points = 0;
        for (words >> points; words && curve.size() < points;) curve.push_back(point());
      } else if (statement != "stop") {
        without_edges.append(line).append("\n");
      }
    }
  }

  // The next curve between two nodes, in the direction of its arrow.
  Curve take(Id from, Id to, bool turned) {
    if (turned) std::swap(from, to);
    auto& parallel = curves[{fmt::format("n{}", from), fmt::format("n{}", to)}];
    if (parallel.empty()) return {};
    Curve curve = std::move(parallel.front());
    parallel.pop_front();
    if (turned) std::reverse(curve.begin(), curve.end());
    return curve;
  }

  std::string without_edges;
  std::map<std::string, std::string> centres;
  std::map<std::pair<std::string, std::string>, std::deque<Curve>> curves;
};

}  // namespace

Scene with_label_nodes(Scene scene) {
  if (scene.placed || std::none_of(scene.edges.begin(), scene.edges.end(), is_labelled))
    return scene;
  const bool sideways = value_of(scene.attributes, "rankdir") == "LR";
  const std::vector<Id> times = finishing_times(scene);
  std::vector<Scene::Edge> edges;
  for (Scene::Edge& edge : scene.edges) {
    const bool backward = times[edge.from] < times[edge.to];
    if (!is_labelled(edge)) {
      edges.push_back(backward ? turned_round(std::move(edge)) : std::move(edge));
      continue;
    }
    const bool loop = edge.from == edge.to;
    const Id label = scene.add(label_node_of(edge.attributes));
    scene.nodes[label].panel = scene.nodes[edge.from].panel;
    std::erase_if(edge.attributes, [](const auto& entry) { return entry.first == "label"; });
    Scene::Edge first{edge.from, label, edge.attributes};
    first.attributes.emplace_back("dir", "none");
    for (auto& [key, value] : first.attributes) {
      if (key == "id") value += "_from";
    }
    edge.from = label;
    for (Scene::Edge* half : {&first, &edge}) {
      if (backward || (loop && half == &edge)) *half = turned_round(std::move(*half));
      // The line goes on at the height at which it stopped.
      if (sideways && half->to == label) half->attributes.emplace_back("headport", "w");
      if (sideways && half->from == label) half->attributes.emplace_back("tailport", "e");
      edges.push_back(std::move(*half));
    }
  }
  scene.edges = std::move(edges);
  if (sideways)
    scene.attributes.insert(scene.attributes.end(), {{"nodesep", "0.18"}, {"ranksep", "0.35"}});
  return scene;
}

std::string with_whole_edges(const Scene& scene, const std::string& plain) {
  PlainPlaces places(plain);
  Id label = count(scene.nodes);
  if (!places.centres.contains(fmt::format("n{}", label))) return plain;
  const std::vector<Id> times = finishing_times(scene);
  std::string text = std::move(places.without_edges);
  for (const Scene::Edge& edge : scene.edges) {
    const bool backward = times[edge.from] < times[edge.to];
    PlainPlaces::Curve curve =
        places.take(edge.from, is_labelled(edge) ? label : edge.to, backward);
    std::string label_place;
    if (is_labelled(edge)) {
      const auto rest = places.take(label, edge.to, backward || edge.from == edge.to);
      if (!curve.empty() && !rest.empty()) curve.insert(curve.end(), {curve.back(), rest.front()});
      curve.insert(curve.end(), rest.begin(), rest.end());
      label_place = " label " + places.centres[fmt::format("n{}", label++)];
    }
    text += fmt::format("edge n{} n{} {} {}{} solid black\n", edge.from, edge.to, curve.size(),
                        joined(curve, " "), label_place);
  }
  return text + "stop\n";
}

}  // namespace hedgerow::viz
