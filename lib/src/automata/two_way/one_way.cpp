#include "automata/two_way/one_way.hpp"

#include "automata/two_way/explain.hpp"
#include "automata/two_way/pruning.hpp"
#include "core/text.hpp"

namespace hedgerow::two_way {

Ta one_way(const Automaton& automaton, Id state, Budget& budget) {
  Ta::Parts parts;
  for (Id symbol = 0; symbol < automaton.symbols.size(); ++symbol) {
    parts.symbols.push_back({parts.labels.add(automaton.symbols[symbol]), 2});
  }
  const Id leaf = count(parts.symbols);
  parts.symbols.push_back({parts.labels.add(kBottom), 0});

  Saturation saturation(
      automaton, relevant_to({state}, automaton, may_apply(automaton, budget)).clauses, budget);
  TupleTable<1> states;
  parts.final = {states.add({state})};
  for (Id at = 0; at < states.size(); ++at) {
    const Id conjunction = states[at][0];
    saturation.demand_all_facts(conjunction);
    saturation.saturate();
    add_readable_name(parts.states, conjunction_name(saturation, conjunction));
    for (const Id fact : saturation.facts_of(conjunction)) {
      const Saturation::Pattern pattern = saturation.fact(fact).pattern;
      if (pattern.symbol == Saturation::kLeaf) {
        parts.add_rule(leaf, {}, at);
      } else {
        parts.add_rule(pattern.symbol,
                       std::array{states.add({pattern.left}), states.add({pattern.right})}, at);
      }
    }
  }
  return Ta(std::move(parts));
}

}  // namespace hedgerow::two_way
