// Problem: make a nondeterministic tree automaton smaller, without determinizing it. States that
// simulate each other downwards (simulation.hpp) are merged, and a rule is dropped if another to
// the same class has arguments that simulate its own. Then states are merged that are bisimilar
// upwards, which means that they lead to like states beside the same siblings.
//
// Example: r is final. The rules are
//
//     a → p      a → q      b → q      f(p, p) → r      f(q, q) → r
//
// Let sim(q) be the candidates for simulating q, at first all states. The rule a → p cuts sim(p)
// down to {p,q}, the targets of a. The rule b → q cuts sim(q) down to {q}, and the rules of f cut
// sim(r) down to {r}. So q simulates p, and f(q, q) → r makes f(p, p) → r needless. That leaves p
// useless, and two states remain.
#include "automata/ranked/reduce.hpp"

#include "automata/ranked/properties.hpp"
#include "automata/ranked/simulation.hpp"
#include "automata/ranked/usage.hpp"
#include "core/refinement.hpp"

namespace hedgerow::ranked {
namespace {

// Equal for states that simulate each other.
std::vector<Id> simulation_colours(const Ta& ta, const DownwardSimulation& simulation) {
  std::vector<Id> colours = all_ids(ta.parts().states.size());
  for (Id q = 0; q < colours.size(); ++q) {
    simulation.simulators(q).for_each([&](Id r) {
      if (r < colours[q] && simulation.simulators(r).has(q)) colours[q] = r;
    });
  }
  return colours;
}

// The automaton without the rules that another rule to the same class makes needless.
Ta pruned(const Ta& ta, DownwardSimulation& simulation, const std::vector<Id>& colours) {
  Ta::Parts parts = ta.parts();
  std::vector<bool> dropped(parts.rules.size(), false);
  parts.rules.clear();
  for (const Ta::Rule& rule : ta.parts().rules) {
    const Id index = index_in(ta.parts().rules, rule);
    const Id first = index_in(ta.parts().rules, ta.rules_of(rule.symbol).front());
    simulation.rules_matching(rule).for_each([&](Id offset) {
      const Id other = first + offset;
      if (other != index && !dropped[other] &&
          colours[ta.parts().rules[other].to] == colours[rule.to]) {
        dropped[index] = true;
      }
    });
    if (!dropped[index]) parts.rules.push_back(rule);
  }
  return Ta(std::move(parts));
}

// States that are final alike, and that beside the very same siblings lead to like states.
Ta upward_bisimulation_quotient(const Ta& ta, Budget& budget) {
  const Ta::Parts& parts = ta.parts();
  // After the states, one element for each argument.
  const Id first_argument = parts.states.size();
  std::vector<Id> colours(first_argument + std::size_t{argument_count(ta)}, 2);
  std::vector<Hyperedge> hyperedges;
  TupleTable<2> lists;
  TupleTable<2> contexts;
  std::vector<bool> used(argument_count(ta), false);
  for (const Ta::Rule& rule : parts.rules) {
    const auto arguments = ta.arguments(rule);
    budget.tick(arguments.size());
    std::vector<Id> after(arguments.size() + 1, kNone);
    for (std::size_t at = arguments.size(); at-- > 1;)
      after[at] = lists.add({after[at + 1], arguments[at]});
    Id before = lists.add({kNone, Ta::kGroup - 1 - rule.symbol});
    for (std::size_t at = 0; at < arguments.size(); ++at) {
      used[argument_index(ta, arguments[at])] = true;
      hyperedges.push_back({first_argument + argument_index(ta, arguments[at]),
                            contexts.add({before, after[at + 1]}), rule.to, kNone});
      if (at + 1 < arguments.size()) before = lists.add({before, arguments[at]});
    }
  }
  for (Id state = 0; state < first_argument; ++state) {
    colours[state] = ta.is_final(state) ? 1 : 0;
    for (const Id argument : ta.arguments_with(state)) {
      if (used[argument_index(ta, argument)])
        hyperedges.push_back({state, 0, first_argument + argument_index(ta, argument), kNone});
    }
  }
  return renamed(ta, Renaming::merging(parts.states, refine(colours, hyperedges, budget)));
}

}  // namespace

Ta reduced(const Ta& ta, Budget& budget) {
  Ta current = trimmed(ta, budget);
  // Its states share no tree, so none simulates another.
  if (is_deterministic(current, budget)) return upward_bisimulation_quotient(current, budget);
  for (Id before = kNone; current.parts().states.size() < before;) {
    before = current.parts().states.size();
    DownwardSimulation simulation(current, usage_of(current, budget), current, budget);
    budget.begin("computing the simulation");
    while (!simulation.finished()) simulation.step();
    const std::vector<Id> colours = simulation_colours(current, simulation);
    const Ta merged = renamed(pruned(current, simulation, colours),
                              Renaming::merging(current.parts().states, colours));
    current = upward_bisimulation_quotient(trimmed(merged, budget), budget);
  }
  return current;
}

}  // namespace hedgerow::ranked
