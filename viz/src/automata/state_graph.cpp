#include "state_graph.hpp"

#include <fmt/core.h>

#include "internal/text.hpp"

namespace hedgerow::viz {

std::string state_id(Id state) {
  return fmt::format("state{}", state);
}

std::string box_id(Id node) {
  return fmt::format("box{}", node);
}

std::string edge_id(Id from, Id to, const Stroke& stroke) {
  return fmt::format("rule{}_{}_{}", from, to, stroke.colour + 1);
}

std::vector<Id> nearest_first(const std::vector<Id>& first, const Successors& successors) {
  VisitOrder met;
  for (const Id state : first) met.add(state);
  std::vector<Id> order;
  for (Id at = 0; at < std::min(met.size(), StateGraph::kMostStates); ++at) {
    order.push_back(met[at]);
    for (const Id next : successors[order.back()]) met.add(next);
  }
  return order;
}

StateGraph::StateGraph(const Names& states, const std::vector<Id>& order,
                       const std::vector<Id>& initial, const std::vector<Id>& final)
    : state_count_(states.size()), node_of_(states.size(), kNone) {
  scene_.attributes = {{"rankdir", "LR"}, {"nodesep", "0.3"}, {"ranksep", "0.35"}};
  std::vector<Id> shown = order;
  for (Id state = 0; state < std::min(states.size(), kMostStates); ++state) shown.push_back(state);
  for (const Id state : shown) {
    if (shows(state) || scene_.nodes.size() == kMostStates) continue;
    node_of_[state] =
        scene_.add({{"label", brief(states[state])},
                    {"id", state_id(state)},
                    {"tooltip", visible(states[state])},
                    {"shape", character_count(states[state]) <= 3 ? "circle" : "ellipse"},
                    {"peripheries", contains(final, state) ? "2" : "1"},
                    {"style", "filled"},
                    {"fillcolor", kPaleGrey},
                    {"margin", "0.04"},
                    {"height", "0.42"},
                    {"width", "0.42"}});
  }
  for (const Id state : initial) {
    if (!shows(state)) continue;
    const Id start = scene_.add({{"shape", "point"}, {"style", "invis"}, {"width", "0.01"}});
    scene_.edges.push_back({start, node_of_[state], {{"tooltip", "initial"}}});
  }
}

void StateGraph::link(Id from, Id to, Id to_node, const Stroke& stroke, const RuleText& text) {
  const std::tuple key{node_of_[from], to_node, stroke.colour};
  if (!bundle_at_.contains(key)) {
    if (bundles_.size() == kMostEdges) return skip_rule();
    bundle_at_[key] = bundles_.size();
    bundles_.push_back({node_of_[from], to_node, stroke, edge_id(from, to, stroke), {}});
  }
  bundles_[bundle_at_[key]].lines[{text.before, text.after}].emplace_back(text.label);
}

Scene StateGraph::finish(std::string legend) {
  constexpr std::size_t kMostLines = 4;
  for (const Bundle& bundle : bundles_) {
    std::string label;
    std::string tooltip;
    std::size_t row = 0;
    for (const auto& [around, labels] : bundle.lines) {
      const std::string all = joined(labels, ", ");
      const char* joint = row++ == 0 ? "" : "\n";
      tooltip += joint + visible(around.first + all + around.second);
      if (row < kMostLines || bundle.lines.size() == kMostLines) {
        label += joint + visible(around.first) + brief(all, 22) + brief(around.second, 20);
      }
    }
    if (row > kMostLines) label += fmt::format("\n… and {} more", row - kMostLines + 1);
    scene_.edges.push_back({bundle.from,
                            bundle.to,
                            {{"label", label},
                             {"id", bundle.id},
                             {"tooltip", tooltip},
                             {"color", bundle.stroke.colour},
                             {"fontcolor", bundle.stroke.colour},
                             {"style", bundle.stroke.style}}});
  }
  if (state_count_ > kMostStates || rules_left_out_ > 0) {
    scene_.omission =
        fmt::format("Cut to the first {} of {}; {} left out.", std::min(state_count_, kMostStates),
                    counted(state_count_, "state"), counted(rules_left_out_, "rule"));
  }
  scene_.caption = std::move(legend);
  return std::move(scene_);
}

}  // namespace hedgerow::viz
