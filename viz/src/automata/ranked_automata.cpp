// A bottom-up automaton as a hypergraph: each rule is a box, with numbered arrows in from its
// arguments.
#include <fmt/core.h>

#include <array>

#include "internal/vtam.hpp"
#include "state_graph.hpp"

namespace hedgerow::viz {
namespace {

// For a test, a push, a pop, and any other rule of a VTAM.
constexpr std::array kMemoryStrokes{Stroke{kGreen, "bold"}, kOpening, kClosing, kLevel};

Id memory_stroke_of(const Vtam::Rule& rule, Action action) {
  if (rule.test != MemoryTest::None) return 0;
  return action == Action::Push ? 1 : vtam::is_pop(action) ? 2 : 3;
}

std::string memory_box_text(const Vtam::Parts& parts, const Vtam::Rule& rule) {
  const Action action = parts.actions[rule.symbol];
  std::string label(parts.labels[rule.symbol]);
  if (action != Action::Int0) label += fmt::format(": {}", vtam::name_of(action));
  if (action == Action::Push || vtam::is_pop(action))
    label += fmt::format(" {}", rule.memory == kNone ? "⊥" : parts.memory[rule.memory]);
  if (rule.test != MemoryTest::None) label += fmt::format(" if {}", vtam::name_of(rule.test));
  return label;
}

}  // namespace

Scene graph_scene(const Ta& ta, const std::string& around, Budget& budget) {
  const Ta::Parts& parts = ta.parts();
  Outline outline{parts.states, {}, parts.final, true};
  outline.groups = parts.groups;
  for (const Ta::Rule& rule : parts.rules) outline.add(ta.arguments(rule), rule.to, 0);
  for (Id& argument : outline.arguments) {
    if (argument >= Ta::kGroup) argument = argument - Ta::kGroup + parts.states.size();
  }
  StateGraph graph(outline, around, budget);
  for (const Excerpt::Bundle& bundle : graph.bundles()) {
    graph.add_box(bundle, kOpening, [&](Id rule) {
      return std::string(parts.labels[parts.symbols[parts.rules[rule].symbol].label]);
    });
  }
  return graph.finish(
      "Boxes are rules. The numbers are argument positions; arrows with one number are "
      "alternatives.");
}

Scene graph_scene(const Vtam& vtam, const std::string& around, Budget& budget) {
  const Vtam::Parts& parts = vtam.parts();
  Outline outline{parts.states, {}, parts.final, true, "the memory"};
  for (const Vtam::Rule& rule : parts.rules) {
    const std::array children{rule.left, rule.right};
    outline.add({children.data(), rule.left == kNone ? 0 : children.size()}, rule.to,
                memory_stroke_of(rule, parts.actions[rule.symbol]));
  }
  StateGraph graph(outline, around, budget);
  for (const Excerpt::Bundle& bundle : graph.bundles()) {
    graph.add_box(bundle, kMemoryStrokes[bundle.sort],
                  [&](Id rule) { return memory_box_text(parts, parts.rules[rule]); });
  }
  return graph.finish(fmt::format("Boxes are rules, and the numbers argument positions.{}",
                                  !vtam.has_tests() ? ""
                                  : parts.relation == Relation::Structural
                                      ? " Tests compare the memories' shapes."
                                      : " Tests compare the memories."));
}

}  // namespace hedgerow::viz
