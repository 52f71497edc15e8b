// A ranked automaton as a hypergraph: each rule is a box, with numbered arrows in from its
// arguments.
#include <fmt/core.h>

#include "internal/ranked.hpp"
#include "state_graph.hpp"

namespace hedgerow::viz {

void Hypergraph::rule(const std::string& label, const std::vector<std::span<const Id>>& arguments,
                      Id to, const Stroke& stroke) {
  std::vector<Id> key{to};
  bool shown = graph_.shows(to);
  for (const auto members : arguments) {
    key.push_back(kNone);
    shown = shown && std::all_of(members.begin(), members.end(),
                                 [&](Id state) { return graph_.shows(state); });
    if (shown) key.insert(key.end(), members.begin(), members.end());
  }
  Scene& scene = graph_.scene();
  scene.box_of_rule.push_back(kNone);
  if (!shown) return graph_.skip_rule();
  auto [box, added] = boxes_.try_emplace({key, stroke.colour});
  if (added && scene.edges.size() + key.size() > StateGraph::kMostEdges + 40) {
    boxes_.erase(box);
    return graph_.skip_rule();
  }
  box->second.labels += (added ? "" : ", ") + label;
  scene.box_of_rule.back() = added ? count(scene.nodes) : box->second.node;
  if (!added) return;
  const Id node = box->second.node = scene.add({{"shape", "box"},
                                                {"id", box_id(count(scene.nodes))},
                                                {"style", stroke.style},
                                                {"color", stroke.colour},
                                                {"fontcolor", stroke.colour},
                                                {"fontsize", "12"},
                                                {"margin", "0.06,0.03"},
                                                {"height", "0.26"},
                                                {"width", "0.26"}});
  std::map<Id, std::string> positions;
  for (std::size_t at = 0; at < arguments.size(); ++at) {
    for (const Id state : arguments[at]) {
      positions[state] += fmt::format("{}{}", positions[state].empty() ? "" : ",", at + 1);
    }
  }
  for (const auto& [state, numbers] : positions) {
    scene.edges.push_back({graph_.node_of(state),
                           node,
                           {{"label", brief(numbers)},
                            {"tooltip", numbers},
                            {"color", kGrey},
                            {"arrowhead", "empty"}}});
  }
  scene.edges.push_back({node, graph_.node_of(to), {{"color", stroke.colour}}});
}

Scene Hypergraph::finish(std::string legend) {
  for (const auto& [key, box] : boxes_) {
    auto& attributes = graph_.scene().nodes[box.node].attributes;
    attributes.insert(attributes.end(),
                      {{"label", brief(box.labels, 28)}, {"tooltip", visible(box.labels)}});
  }
  return graph_.finish(std::move(legend));
}

Scene automaton_scene(const Ta& ta, Budget& budget) {
  const Ta::Parts& parts = ta.parts();
  Hypergraph graph(parts.states, ranked::states_from_leaves(ta, budget), parts.final);
  for (const Ta::Rule& rule : parts.rules) {
    budget.tick();
    std::vector<std::span<const Id>> arguments;
    for (const Id argument : ta.arguments(rule)) arguments.push_back(ta.members(argument));
    graph.rule(std::string(parts.labels[parts.symbols[rule.symbol].label]), arguments, rule.to,
               kOpening);
  }
  return graph.finish(
      "Boxes are rules. The numbers are argument positions; arrows with one number are "
      "alternatives.");
}

}  // namespace hedgerow::viz
