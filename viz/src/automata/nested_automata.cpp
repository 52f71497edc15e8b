// The graphs of the nested kinds: each rule is an arrow.
#include <fmt/core.h>

#include <array>

#include "hedgerow/operations/questions.hpp"
#include "hedgerow/operations/run.hpp"
#include "state_graph.hpp"

namespace hedgerow::viz {
namespace {

// The sorts of arrows in an outline. An up rule has kUpArrow plus its node state.
constexpr Id kOpeningArrow = 0;
constexpr Id kLevelArrow = 1;
constexpr Id kClosingArrow = 2;
constexpr Id kUpArrow = 3;

// The run on a smallest accepted input. It only improves a cut, so it gets little time.
std::optional<NestedTrace> short_successful_run(const Automaton& automaton, Budget& budget) {
  constexpr std::uint64_t kLongestInput = 10'000;
  Budget attempt({.seconds = 1, .states = 200'000, .memory_bytes = {}});
  attempt.on_progress([&](const Progress&) {
    if (budget.exceeded()) attempt.cancel();
  });
  try {
    const Answer empty = is_empty(automaton, attempt);
    if (!empty.witness ||
        std::visit([](const auto& input) { return input.size(); }, *empty.witness) > kLongestInput)
      return std::nullopt;
    return std::get<NestedTrace>(trace(automaton, *empty.witness, attempt));
  } catch (const LimitReached&) {
    return std::nullopt;
  }
}

// For each step of a successful run, a rule of the arrow that it takes.
std::optional<std::vector<Id>> arrows_of_a_run(const Automaton& automaton, const Outline& outline,
                                               Budget& budget) {
  const auto run = short_successful_run(automaton, budget);
  if (!run) return std::nullopt;
  // From, to and sort.
  std::vector<std::array<Id, 3>> steps;
  std::vector<Id> before_open;
  for (std::size_t at = 0; at < run->symbols.size(); ++at) {
    const Id from = run->states[at];
    const Id to = run->states[at + 1];
    const Sort sort = run->word.letters[at].sort;
    if (sort == Sort::Call) {
      before_open.push_back(from);
      steps.push_back({from, to, kOpeningArrow});
    } else if (kind_of(automaton) == Kind::Pfa) {
      steps.push_back({from, kNone, kUpArrow + run->symbols[at]});
      steps.push_back({before_open.back(), to, kClosingArrow});
      before_open.pop_back();
    } else {
      steps.push_back({from, to, sort == Sort::Return ? kClosingArrow : kLevelArrow});
    }
  }
  std::map<std::array<Id, 3>, Id> rule_of;
  for (const auto& step : steps) rule_of[step] = kNone;
  for (Id rule = 0; rule < outline.rules.size(); ++rule) {
    const auto found = rule_of.find(
        {outline.arguments_of(rule)[0], outline.rules[rule].to, outline.rules[rule].sort});
    if (found != rule_of.end()) found->second = rule;
  }
  std::vector<Id> rules;
  rules.reserve(steps.size());
  for (const auto& step : steps) rules.push_back(rule_of[step]);
  if (std::count(rules.begin(), rules.end(), kNone) > 0) return std::nullopt;
  return rules;
}

// `nwa` has the rules of `automaton`.
Scene stack_scene(const Automaton& automaton, const Nwa& nwa, const std::string& around,
                  Budget& budget) {
  const Nwa::Parts& parts = nwa.parts();
  const Sta* sta = std::get_if<Sta>(&automaton);
  const bool has_stack = !parts.calls.empty() || !parts.returns.empty();
  Outline outline{parts.states, parts.initial, parts.final};
  if (has_stack) {
    outline.store = "the stack";
    outline.successful_run = [&] { return arrows_of_a_run(automaton, outline, budget); };
  }
  for (const auto& rule : parts.calls) outline.add({&rule.from, 1}, rule.to, kOpeningArrow);
  for (const auto& rule : parts.internals) outline.add({&rule.from, 1}, rule.to, kLevelArrow);
  for (const auto& rule : parts.returns) outline.add({&rule.from, 1}, rule.to, kClosingArrow);
  const auto symbol = [&](Id id) {
    return fmt::format(" : {}", id == kNone ? "⊥" : parts.stack[id]);
  };
  const auto text = [&](Id index) -> RuleText {
    if (index < parts.calls.size()) {
      const CallRule& rule = parts.calls[index];
      return {sta != nullptr ? "open " : "call ", parts.labels[rule.label], symbol(rule.push)};
    }
    index -= count(parts.calls);
    if (index < parts.internals.size()) return {"", parts.labels[parts.internals[index].label], ""};
    const ReturnRule& rule = parts.returns[index - parts.internals.size()];
    return {sta != nullptr ? "close " : "return ", parts.labels[rule.label], symbol(rule.pop)};
  };
  StateGraph graph(outline, around, budget);
  for (const Excerpt::Bundle& bundle : graph.bundles()) {
    graph.add_arrow(bundle, bundle.to, graph.node_of(bundle.to),
                    std::array{kOpening, kLevel, kClosing}[bundle.sort], text);
  }
  if (sta != nullptr) graph.mark_selecting(sta->selection());
  return graph.finish(has_stack ? "After the colon: the stack symbol that is pushed or popped."
                                : "");
}

}  // namespace

Scene graph_scene(const Sta& sta, const std::string& around, Budget& budget) {
  return stack_scene(sta, sta.rules(), around, budget);
}

Scene graph_scene(const Nwa& nwa, const std::string& around, Budget& budget) {
  return stack_scene(nwa, nwa, around, budget);
}

Scene graph_scene(const Pfa& pfa, const std::string& around, Budget& budget) {
  const Pfa::Parts& parts = pfa.parts();
  Outline outline{parts.states, parts.initial, parts.final};
  outline.store = "the choice of node states";
  outline.successful_run = [&] { return arrows_of_a_run(pfa, outline, budget); };
  for (const auto& rule : parts.downs) outline.add({&rule.from, 1}, rule.to, kOpeningArrow);
  for (const auto& rule : parts.sides) outline.add({&rule.from, 1}, rule.to, kClosingArrow);
  for (const auto& rule : parts.ups)
    outline.add({&rule.from, 1}, kNone, kUpArrow + rule.node_state);
  const auto text = [&](Id index) -> RuleText {
    if (index < parts.downs.size()) return {"down ", parts.labels[parts.downs[index].label], ""};
    index -= count(parts.downs);
    if (index < parts.sides.size())
      return {"side ", parts.node_states[parts.sides[index].node_state], ""};
    return {"up ", parts.labels[parts.ups[index - parts.sides.size()].label], ""};
  };
  StateGraph graph(outline, around, budget);
  std::map<Id, Id> boxes;
  for (const Excerpt::Bundle& bundle : graph.bundles()) {
    if (bundle.sort < kUpArrow) {
      graph.add_arrow(bundle, bundle.to, graph.node_of(bundle.to),
                      bundle.sort == kOpeningArrow ? kOpening : kClosing, text);
      continue;
    }
    const Id node_state = bundle.sort - kUpArrow;
    if (!boxes.contains(node_state)) {
      const std::string_view name = parts.node_states[node_state];
      boxes[node_state] = graph.scene().add({{"label", brief(name)},
                                             {"tooltip", visible(name)},
                                             {"shape", "box"},
                                             {"style", "filled"},
                                             {"color", kGreen},
                                             {"fillcolor", kPaleGreen},
                                             {"height", "0.3"},
                                             {"width", "0.3"}});
    }
    graph.add_arrow(bundle, node_state, boxes[node_state], kUpward, text);
  }
  graph.mark_selecting(pfa.selection());
  return graph.finish("Boxes are node states: up makes one, and side reads it.");
}

}  // namespace hedgerow::viz
