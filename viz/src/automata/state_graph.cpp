#include "state_graph.hpp"

#include <fmt/core.h>

#include "automaton_scene.hpp"
#include "internal/text.hpp"

namespace hedgerow::viz {
namespace {

// `a, b, c` in at most `rows` lines. It cuts between names, and says how many it leaves out.
std::string label_list(const std::vector<std::string>& names, std::size_t columns,
                       std::size_t rows) {
  std::string text;
  std::size_t column = 0;
  for (std::size_t at = 0; at < names.size(); ++at) {
    const std::string name = brief(names[at], columns);
    const std::size_t length = character_count(name);
    if (at > 0 && column + 2 + length <= columns) {
      text += ", ";
      column += 2;
    } else if (at > 0) {
      if (--rows == 0) return text + fmt::format(", … ({} more)", names.size() - at);
      text += ",\n";
      column = 0;
    }
    text += name;
    column += length;
  }
  return text;
}

void set_attribute(Attributes& attributes, const std::string& key, std::string value) {
  std::erase_if(attributes, [&](const auto& attribute) { return attribute.first == key; });
  attributes.emplace_back(key, std::move(value));
}

Attributes thick_if(bool on_path, Attributes attributes) {
  if (on_path) attributes.emplace_back("penwidth", "2.6");
  return attributes;
}

}  // namespace

std::string state_id(Id state) {
  return fmt::format("state{}", state);
}

std::string box_id(Id node) {
  return fmt::format("box{}", node);
}

std::string edge_id(Id from, Id to, const Stroke& stroke) {
  return fmt::format("rule{}_{}_{}", from, to, stroke.colour + 1);
}

StateGraph::StateGraph(const Outline& outline, const std::string& around, Budget& budget)
    : outline_(outline), excerpt_(excerpt_of(outline, around, budget)) {
  scene_.attributes = {{"rankdir", "LR"}, {"nodesep", "0.3"}, {"ranksep", "0.35"}};
  if (outline.boxed) scene_.box_of_rule.assign(outline.rules.size(), kNone);
  for (const Id state : excerpt_.states) {
    const std::string_view name = outline.states[state];
    const Id missing = excerpt_.missing[state];
    node_of_[state] =
        scene_.add({{"label", brief(name) + (missing > 0 ? fmt::format("\n+{}", missing) : "")},
                    {"id", state_id(state)},
                    {"tooltip", visible(name)},
                    {"shape", character_count(name) <= 3 ? "circle" : "ellipse"},
                    {"peripheries", contains(outline.final, state) ? "2" : "1"},
                    {"style", missing > 0 ? "filled,dashed" : "filled"},
                    {"fillcolor", state == excerpt_.centre ? kPaleBlue : kPaleGrey},
                    {"margin", "0.04"},
                    {"height", "0.42"},
                    {"width", "0.42"}});
  }
  for (const Id state : outline.initial) {
    if (!node_of_.contains(state)) continue;
    const Id start = scene_.add({{"shape", "point"}, {"style", "invis"}, {"width", "0.01"}});
    scene_.edges.push_back({start, node_of(state), {{"tooltip", "initial"}}});
  }
  if (excerpt_.gap) {
    scene_.edges.push_back(
        {node_of(excerpt_.gap->from), node_of(excerpt_.gap->to),
         thick_if(
             true,
             {{"label", "…"}, {"tooltip", "more rules"}, {"color", kGrey}, {"style", "dotted"}})});
  }
  if (excerpt_.centre != kNone)
    scene_.caption = fmt::format("The rules around the state {}.", brief(around, 40));
}

void StateGraph::add_arrow(const Excerpt::Bundle& bundle, Id to, Id to_node, const Stroke& stroke,
                           const std::function<RuleText(Id)>& text) {
  constexpr std::size_t kMostLines = 4;
  constexpr std::size_t kMostLinesOfLetters = 8;
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> lines;
  for (const Id rule : bundle.rules) {
    const RuleText parts = text(rule);
    lines[{parts.before, parts.after}].emplace_back(parts.label);
  }
  std::string label;
  std::string tooltip;
  std::size_t row = 0;
  for (const auto& [ends, labels] : lines) {
    const char* joint = row++ == 0 ? "" : "\n";
    tooltip += joint + visible(ends.first + joined(labels, ", ") + ends.second);
    if (row >= kMostLines && lines.size() > kMostLines) continue;
    label += joint + visible(ends.first) +
             (ends.first.empty() ? label_list(labels, 36, kMostLinesOfLetters)
                                 : label_list(labels, 22, 1)) +
             brief(ends.second, 20);
  }
  if (row > kMostLines) label += fmt::format("\n… and {} more", row - kMostLines + 1);
  const Id from = bundle.arguments[0][0];
  scene_.edges.push_back({node_of(from), to_node,
                          thick_if(bundle.on_path, {{"label", label},
                                                    {"id", edge_id(from, to, stroke)},
                                                    {"tooltip", tooltip},
                                                    {"color", stroke.colour},
                                                    {"fontcolor", stroke.colour},
                                                    {"style", stroke.style}})});
}

void StateGraph::add_box(const Excerpt::Bundle& bundle, const Stroke& stroke,
                         const std::function<std::string(Id)>& text) {
  const Id node = count(scene_.nodes);
  std::vector<std::string> labels;
  labels.reserve(bundle.rules.size());
  for (const Id rule : bundle.rules) {
    labels.push_back(text(rule));
    scene_.box_of_rule[rule] = node;
  }
  scene_.add({{"shape", "box"},
              {"id", box_id(node)},
              {"label", label_list(labels, 28, 3)},
              {"tooltip", visible(joined(labels, ", "))},
              {"style", stroke.style},
              {"color", stroke.colour},
              {"fontcolor", stroke.colour},
              {"fontsize", "12"},
              {"margin", "0.06,0.03"},
              {"height", "0.26"},
              {"width", "0.26"}});
  std::map<Id, std::string> positions;
  for (std::size_t at = 0; at < bundle.arguments.size(); ++at) {
    for (const Id state : bundle.arguments[at])
      positions[state] += fmt::format("{}{}", positions[state].empty() ? "" : ",", at + 1);
  }
  for (const auto& [state, numbers] : positions) {
    scene_.edges.push_back({node_of(state), node,
                            thick_if(bundle.on_path, {{"label", brief(numbers)},
                                                      {"tooltip", numbers},
                                                      {"color", kGrey},
                                                      {"arrowhead", "empty"}})});
  }
  scene_.edges.push_back(
      {node, node_of(bundle.to), thick_if(bundle.on_path, {{"color", stroke.colour}})});
}

void StateGraph::mark_selecting(const Selection& selection) {
  if (selection.empty()) return;
  std::vector<std::string> tuples;
  tuples.reserve(selection.size());
  for (const std::vector<Id>& tuple : selection) {
    std::vector<std::string> names;
    names.reserve(tuple.size());
    for (const Id state : tuple) {
      names.emplace_back(outline_.states[state]);
      if (node_of_.contains(state))
        set_attribute(scene_.nodes[node_of(state)].attributes, "fillcolor", kPaleOrange);
    }
    tuples.push_back(tuple.size() == 1 ? names[0] : "(" + joined(names, ", ") + ")");
  }
  scene_.caption += fmt::format("{}Selecting states, in orange: {}.",
                                scene_.caption.empty() ? "" : " ", label_list(tuples, 60, 1));
}

Scene StateGraph::finish(const std::string& legend) {
  scene_.caption += (scene_.caption.empty() || legend.empty() ? "" : "\n") + legend;
  scene_.omission = excerpt_.omission;
  return std::move(scene_);
}

Scene automaton_scene(const Automaton& automaton, const std::string& around, Budget& budget) {
  return std::visit([&](const auto& model) { return graph_scene(model, around, budget); },
                    automaton);
}

Scene automaton_scene(const Automaton& automaton, Budget& budget) {
  return automaton_scene(automaton, "", budget);
}

}  // namespace hedgerow::viz
