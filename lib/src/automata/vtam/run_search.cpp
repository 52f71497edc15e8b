// With the rules f(p, z) → p, push h and f(p, z) → p, push k, a comb of n teeth has 2^n memories,
// too many to list. But the runs on one tree are the language of a VTAM. Its states are pairs of a
// node and a state, and each of its rules reads a symbol of its own. Saturation finds a tree of
// that automaton without listing memories.
//
// Invariant. A run that is found is checked by listing its configurations, of which each node has
// one. So the replay of a witness does not rest on the saturation that built it.
#include "automata/vtam/run_search.hpp"

#include "automata/vtam/actions.hpp"
#include "automata/vtam/emptiness.hpp"
#include "core/checks.hpp"
#include "core/sizes.hpp"

namespace hedgerow::vtam {
namespace {

std::optional<Vtam> automaton_of_runs(const Vtam& vtam, const Tree& tree,
                                      const Evaluation& possible, std::uint64_t until_work,
                                      Budget& budget) {
  // What a rule costs to build, in the budget's steps.
  constexpr std::uint64_t kWorkForRule = 10;
  const std::vector<Id> symbols = symbols_of(vtam, tree);
  Vtam::Parts parts{{}, {}, {}, vtam.parts().memory, vtam.parts().relation, {}, {}};
  TupleTable<2> pairs;
  const auto add_rule = [&](Id node, Vtam::Rule rule) {
    budget.tick(kWorkForRule);
    parts.actions.push_back(vtam.parts().actions[rule.symbol]);
    rule.symbol = parts.labels.add(std::to_string(parts.labels.size()));
    rule.to = pairs.add({node, rule.to});
    if (rule.left != kNone) {
      rule.left = pairs.add({tree.children(node)[0], rule.left});
      rule.right = pairs.add({tree.children(node)[1], rule.right});
    }
    parts.rules.push_back(rule);
  };
  for (Id node = 0; node < tree.node_count(); ++node) {
    if (budget.work() >= until_work) return std::nullopt;
    if (symbols[node] == kNone) continue;
    const auto children = tree.children(node);
    if (children.empty()) {
      for (const Vtam::Rule& rule : vtam.rules_of(symbols[node])) add_rule(node, rule);
      continue;
    }
    const std::vector<Id> right = possible.states(children[1]);
    for (const Id left : possible.states(children[0])) {
      for (const Vtam::Rule& rule : rules_for(vtam, symbols[node], left)) {
        budget.tick();
        if (contains(right, rule.right)) add_rule(node, rule);
      }
    }
  }
  for (const Id state : vtam.parts().final) parts.final.push_back(pairs.add({tree.root(), state}));
  for (Id pair = 0; pair < pairs.size(); ++pair) parts.states.add(std::to_string(pair));
  return Vtam(std::move(parts));
}

}  // namespace

std::optional<bool> has_accepting_run(const Vtam& vtam, const Tree& tree,
                                      const Evaluation& possible, std::uint64_t until_work,
                                      Budget& budget) {
  const std::optional<Vtam> runs = automaton_of_runs(vtam, tree, possible, until_work, budget);
  if (!runs) return std::nullopt;
  const std::optional<Tree> run = accepted_tree(*runs, budget, until_work);
  budget.begin("running");
  if (!run) return budget.work() < until_work ? std::optional(false) : std::nullopt;
  const std::vector<Id> states = by_configurations(*runs, *run, kHuge, budget)->states(run->root());
  ensure(states.size() == 1 && runs->is_final(states[0]), "a run that saturation finds accepts");
  return true;
}

}  // namespace hedgerow::vtam
