// Membership shares no code with the bit sets of the searches, so a replay checks those too.
#include "automata/ranked/runs.hpp"

#include <fmt/core.h>

#include "automata/ranked/derivations.hpp"
#include "core/text.hpp"

namespace hedgerow::ranked {
namespace {

// The set of states of every node.
class Evaluation {
 public:
  Evaluation(const Ta& ta, const Tree& tree, Budget& budget)
      : ta_(ta), tree_(tree), budget_(budget) {
    budget.begin("running");
    SequenceTable<Id> steps;
    std::vector<Id> result_of_step;
    std::vector<Id> key;
    set_of_.reserve(tree.node_count());
    for (Id node = 0; node < tree.node_count(); ++node) {
      key.assign(1, tree.label(node));
      for (const Id child : tree.children(node)) key.push_back(set_of_[child]);
      const Id step = steps.add(key);
      if (step == result_of_step.size()) result_of_step.push_back(evaluate(node));
      set_of_.push_back(result_of_step[step]);
      budget.reached(sets_.size());
    }
  }

  [[nodiscard]] std::span<const Id> states(Id node) const { return sets_[set_of_[node]]; }

  [[nodiscard]] Id final_state() const {
    const auto all = states(tree_.root());
    const auto found =
        std::find_if(all.begin(), all.end(), [&](Id state) { return ta_.is_final(state); });
    return found == all.end() ? kNone : *found;
  }

  // Calls `visit(rule)` for the rules of `symbol` that fit the children of `node`.
  template <class Visit>
  void for_fitting_rules(Id symbol, Id node, Visit visit) const {
    if (symbol == kNone) return;
    const auto all = ta_.rules_of(symbol);
    const auto children = tree_.children(node);
    if (children.empty()) return static_cast<void>(std::for_each(all.begin(), all.end(), visit));
    for (const Id first : arguments_met(children[0])) {
      auto rule = std::partition_point(all.begin(), all.end(), [&](const Ta::Rule& other) {
        return ta_.arguments(other)[0] < first;
      });
      for (; rule != all.end() && ta_.arguments(*rule)[0] == first; ++rule) {
        budget_.tick();
        Id at = 1;
        while (at < children.size() &&
               contains(arguments_met(children[at]), ta_.arguments(*rule)[at]))
          ++at;
        if (at == children.size()) visit(*rule);
      }
    }
  }

  [[nodiscard]] Id symbol_at(Id node) const {
    return ta_.symbol(tree_.label_name(node), tree_.children(node).size());
  }

  // The states of the children in a run that gives `node` the state `target`.
  [[nodiscard]] std::vector<Id> children_for(Id node, Id target) const {
    const Ta::Rule* chosen = nullptr;
    for_fitting_rules(symbol_at(node), node, [&](const Ta::Rule& rule) {
      if (chosen == nullptr && rule.to == target) chosen = &rule;
    });
    std::vector<Id> result;
    for (const Id argument : ta_.arguments(*chosen)) {
      const auto have = states(tree_.children(node)[result.size()]);
      result.push_back(*std::find_if(have.begin(), have.end(), [&](Id state) {
        return contains(ta_.members(argument), state);
      }));
    }
    return result;
  }

  [[nodiscard]] Id set_of(Id node) const { return set_of_[node]; }

 private:
  [[nodiscard]] std::span<const Id> arguments_met(Id node) const {
    return arguments_met_[set_of_[node]];
  }

  Id evaluate(Id node) {
    std::vector<Id> found;
    for_fitting_rules(symbol_at(node), node,
                      [&](const Ta::Rule& rule) { found.push_back(rule.to); });
    sort_unique(found);
    const Id set = sets_.add(found);
    if (set == arguments_met_.size()) {
      auto& met = arguments_met_.emplace_back();
      for (const Id state : found) {
        met.insert(met.end(), ta_.arguments_with(state).begin(), ta_.arguments_with(state).end());
      }
      sort_unique(met);
    }
    return set;
  }

  const Ta& ta_;
  const Tree& tree_;
  Budget& budget_;
  SequenceTable<Id> sets_;
  std::vector<std::vector<Id>> arguments_met_;
  std::vector<Id> set_of_;
};

// Why the node's symbol is not in the alphabet.
std::string foreign(const Ta& ta, const Tree& tree, Id node) {
  const Id label = ta.parts().labels.find(tree.label_name(node));
  std::vector<std::string> arities;
  for (const RankedSymbol symbol : ta.parts().symbols) {
    if (symbol.label == label) arities.push_back(std::to_string(symbol.arity));
  }
  if (arities.empty())
    return fmt::format("the label {} is not in the alphabet", quote(tree.label_name(node)));
  return fmt::format("{} has arity {} in the alphabet, not {}", quote(tree.label_name(node)),
                     listing(arities), tree.children(node).size());
}

}  // namespace

std::string states_text(std::span<const Id> states, const Names& names) {
  constexpr std::size_t kMostShown = 8;
  if (states.size() == 1) return term_name(names[states[0]]);
  std::string text = "{";
  for (const Id state : states.first(std::min(states.size(), kMostShown))) {
    text += (text.size() > 1 ? ", " : "") + term_name(names[state]);
  }
  return text + (states.size() > kMostShown
                     ? fmt::format(", and {} more}}", states.size() - kMostShown)
                     : "}");
}

RunResult not_final(std::span<const Id> states, const Names& names) {
  return {false,
          fmt::format("no run ends in a final state; the root has {} {}",
                      states.size() == 1 ? "state" : "the states", states_text(states, names)),
          {},
          {}};
}

Stuck find_stuck(const Tree& tree, const std::function<bool(Id)>& has_state) {
  const std::vector<std::uint64_t> sizes = subtree_sizes(tree);
  std::vector<Id> positions;
  std::uint64_t number = 1;
  Stuck stuck{tree.root(), {}};
  while (true) {
    const auto children = tree.children(stuck.node);
    const auto child = std::find_if_not(children.begin(), children.end(), has_state);
    if (child == children.end()) break;
    number = plus(number, 1);
    for (auto before = children.begin(); before != child; ++before)
      number = plus(number, sizes[*before]);
    positions.push_back(static_cast<Id>(child - children.begin()));
    stuck.node = *child;
  }
  stuck.result.reason = fmt::format("the node {} has no state", path_along(tree, positions));
  if (number != kHuge) stuck.result.died_at = number;
  return stuck;
}

RunResult run_tree(const Ta& ta, const Tree& tree, Budget& budget) {
  const Evaluation nodes(ta, tree, budget);
  const Ta::Parts& parts = ta.parts();
  if (nodes.final_state() != kNone) return {true, {}, {}, {}};
  if (!nodes.states(tree.root()).empty()) return not_final(nodes.states(tree.root()), parts.states);
  Stuck stuck = find_stuck(tree, [&](Id node) { return !nodes.states(node).empty(); });
  RunResult& result = stuck.result;
  const auto children = tree.children(stuck.node);
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol) {
    if (parts.symbols[symbol].arity != children.size()) continue;
    bool fits = false;
    nodes.for_fitting_rules(symbol, stuck.node, [&](const Ta::Rule&) { fits = true; });
    if (fits) result.expected.push_back(term_name(label_of(ta, symbol)));
  }
  if (nodes.symbol_at(stuck.node) == kNone) {
    result.reason += ": " + foreign(ta, tree, stuck.node);
    if (!result.expected.empty()) result.reason += "; expected " + listing(result.expected);
  } else {
    std::string left_side = term_name(tree.label_name(stuck.node));
    for (std::size_t at = 0; at < children.size(); ++at) {
      left_side += (at == 0 ? "(" : ", ") + states_text(nodes.states(children[at]), parts.states);
    }
    result.reason += fmt::format(": no rule reads {}{}", left_side, children.empty() ? "" : ")");
    for (Id node = 0; node < tree.node_count(); ++node) {
      if (!nodes.states(node).empty() || nodes.symbol_at(node) != kNone) continue;
      result.reason += "; also, " + foreign(ta, tree, node);
      break;
    }
  }
  return result;
}

std::vector<std::vector<Id>> possible_states(const Ta& ta, const Tree& tree, Budget& budget) {
  const Evaluation nodes(ta, tree, budget);
  std::vector<std::vector<Id>> states;
  states.reserve(tree.node_count());
  for (Id node = 0; node < tree.node_count(); ++node)
    states.emplace_back(nodes.states(node).begin(), nodes.states(node).end());
  return states;
}

RankedTrace trace_tree(const Ta& ta, const Tree& tree, Budget& budget) {
  const Evaluation nodes(ta, tree, budget);
  RankedTrace trace;
  if (nodes.final_state() == kNone) {
    trace.tree = tree;
    for (Id node = 0; node < tree.node_count(); ++node) {
      trace.states.emplace_back(nodes.states(node).begin(), nodes.states(node).end());
    }
    if (trace.states.back().empty()) {
      trace.stuck = find_stuck(tree, [&](Id node) { return !trace.states[node].empty(); }).node;
    }
    return trace;
  }
  trace.tree = specialized(
      tree, nodes.final_state(), [&](Id node, Id state) { return nodes.children_for(node, state); },
      [&](Id /*node*/, Id state, std::span<const Id> /*children*/) {
        trace.states.push_back({state});
      });
  return trace;
}

}  // namespace hedgerow::ranked
