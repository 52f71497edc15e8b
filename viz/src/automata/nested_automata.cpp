#include <fmt/core.h>

#include "state_graph.hpp"

namespace hedgerow::viz {
namespace {

Scene stack_scene(const Nwa& nwa, const char* opening, const char* closing) {
  const Nwa::Parts& parts = nwa.parts();
  Successors successors(parts.states.size());
  for (const auto& rule : parts.calls) successors[rule.from].push_back(rule.to);
  for (const auto& rule : parts.internals) successors[rule.from].push_back(rule.to);
  for (const auto& rule : parts.returns) successors[rule.from].push_back(rule.to);
  StateGraph graph(parts.states, nearest_first(parts.initial, successors), parts.initial,
                   parts.final);
  const auto symbol = [&](Id id) {
    return fmt::format(" : {}", id == kNone ? "⊥" : parts.stack[id]);
  };
  for (const auto& rule : parts.calls) {
    graph.rule(rule.from, rule.to, kOpening, [&] {
      return RuleText{opening, parts.labels[rule.label], symbol(rule.push)};
    });
  }
  for (const auto& rule : parts.internals) {
    graph.rule(rule.from, rule.to, kLevel, [&] {
      return RuleText{"", parts.labels[rule.label], ""};
    });
  }
  for (const auto& rule : parts.returns) {
    graph.rule(rule.from, rule.to, kClosing, [&] {
      return RuleText{closing, parts.labels[rule.label], symbol(rule.pop)};
    });
  }
  const bool has_stack = !parts.calls.empty() || !parts.returns.empty();
  return graph.finish(has_stack ? "After the colon: the stack symbol that is pushed or popped."
                                : "");
}

}  // namespace

Scene automaton_scene(const Sta& sta, Budget& /*budget*/) {
  return stack_scene(sta.rules(), "open ", "close ");
}

Scene automaton_scene(const Nwa& nwa, Budget& /*budget*/) {
  return stack_scene(nwa, "call ", "return ");
}

Scene automaton_scene(const Pfa& pfa, Budget& /*budget*/) {
  const Pfa::Parts& parts = pfa.parts();
  Successors successors(parts.states.size());
  for (const auto& rule : parts.downs) successors[rule.from].push_back(rule.to);
  for (const auto& rule : parts.sides) successors[rule.from].push_back(rule.to);
  StateGraph graph(parts.states, nearest_first(parts.initial, successors), parts.initial,
                   parts.final);
  for (const auto& rule : parts.downs) {
    graph.rule(rule.from, rule.to, kOpening, [&] {
      return RuleText{"down ", parts.labels[rule.label], ""};
    });
  }
  for (const auto& rule : parts.sides) {
    graph.rule(rule.from, rule.to, kClosing, [&] {
      return RuleText{"side ", parts.node_states[rule.node_state], ""};
    });
  }
  std::map<Id, Id> boxes;
  for (const auto& rule : parts.ups) {
    const bool boxed = boxes.contains(rule.node_state);
    if (!graph.shows(rule.from) || (!boxed && boxes.size() == StateGraph::kMostStates)) {
      graph.skip_rule();
      continue;
    }
    if (!boxed) {
      const std::string_view name = parts.node_states[rule.node_state];
      boxes[rule.node_state] = graph.scene().add({{"label", brief(name)},
                                                  {"tooltip", visible(name)},
                                                  {"shape", "box"},
                                                  {"style", "filled"},
                                                  {"color", kGreen},
                                                  {"fillcolor", kPaleGreen},
                                                  {"height", "0.3"},
                                                  {"width", "0.3"}});
    }
    graph.link(rule.from, rule.node_state, boxes[rule.node_state], kUpward,
               {"up ", parts.labels[rule.label], ""});
  }
  return graph.finish("Boxes are node states: up makes one, and side reads it.");
}

}  // namespace hedgerow::viz
