// Problem: make a nondeterministic tree automaton smaller, without determinizing it. A state r
// *simulates q downwards* if each rule f(p1, …, pn) → q has a rule f(r1, …, rn) → r in which each
// ri simulates pi. Then r has every tree of q (Abdulla, Bouajjani, Holík, Kaati and Vojnar,
// "Computing Simulations over Tree Automata"). States that simulate each other are merged, and a
// rule is dropped if another to the same class has arguments that simulate its own. Then states are
// merged that are bisimilar upwards, which means that they lead to like states beside the same
// siblings.
//
// Example: r is final. The rules are
//
//     a → p      a → q      b → q      f(p, p) → r      f(q, q) → r
//
// Let sim(q) be the candidates for simulating q, at first all states. The rule a → p cuts sim(p)
// down to {p,q}, the targets of a. The rule b → q cuts sim(q) down to {q}, and the rules of f cut
// sim(r) down to {r}. So q simulates p, and f(q, q) → r makes f(p, p) → r needless. That leaves p
// useless, and two states remain.
//
// Invariant: sim(q), which is `simulators_[q]`, has every state that simulates q. Each rule
// f(p1, …, pn) → q cuts it down to the subset construction's step on sim(p1), …, sim(pn), and is
// applied again when one of those shrinks. The fixed point is the greatest simulation. A rule in
// product form must be matched by one rule as a whole.
#include "automata/ranked/reduce.hpp"

#include "automata/ranked/properties.hpp"
#include "automata/ranked/subsets.hpp"
#include "automata/ranked/usage.hpp"
#include "core/refinement.hpp"

namespace hedgerow::ranked {
namespace {

class DownwardSimulation {
 public:
  DownwardSimulation(const Ta& ta, Budget& budget)
      : ta_(ta),
        occurrences_(ta),
        subsets_(ta, budget),
        budget_(budget),
        simulators_(ta.parts().states.size(), subsets_.set_of(all_ids(ta.parts().states.size()))),
        mask_at_(occurrences_.size(), kNone),
        waiting_(ta.parts().rules.size(), true) {
    // From the leaves up, so that most rules see their arguments' final sets at once.
    std::vector<Id> round = usage_of(ta, budget).firing_order;
    budget.begin("computing the simulation");
    while (!round.empty()) {
      for (const Id rule : round) apply(rule);
      round = std::exchange(next_round_, {});
    }
  }

  /// Equal for states that simulate each other.
  [[nodiscard]] std::vector<Id> colours() const {
    std::vector<Id> colours = all_ids(count(simulators_));
    for (Id q = 0; q < simulators_.size(); ++q) {
      subsets_.sets()[simulators_[q]].for_each([&](Id r) {
        if (r < colours[q] && subsets_.sets()[simulators_[r]].has(q)) colours[q] = r;
      });
    }
    return colours;
  }

  /// The automaton without the rules that another rule to the same class makes needless.
  Ta pruned(const std::vector<Id>& colours) {
    Ta::Parts parts = ta_.parts();
    std::vector<bool> dropped(parts.rules.size(), false);
    parts.rules.clear();
    for (const Ta::Rule& rule : ta_.parts().rules) {
      const Id index = index_in(ta_.parts().rules, rule);
      const Id first = index_in(ta_.parts().rules, ta_.rules_of(rule.symbol).front());
      const auto [mask, last_mask] = matching(rule);
      subsets_.rules_in(subsets_.both(rule.symbol, mask, last_mask)).for_each([&](Id offset) {
        const Id other = first + offset;
        if (other != index && !dropped[other] &&
            colours[ta_.parts().rules[other].to] == colours[rule.to]) {
          dropped[index] = true;
        }
      });
      if (!dropped[index]) parts.rules.push_back(rule);
    }
    return Ta(std::move(parts));
  }

 private:
  // The rules whose argument at the occurrence's place simulates the occurrence's.
  Id mask_at(Id occurrence) {
    if (mask_at_[occurrence] != kNone) return mask_at_[occurrence];
    const auto [symbol, position, argument] = occurrences_[occurrence];
    for (const Id state : ta_.members(argument)) {
      const Id mask = subsets_.mask(subsets_.profile(simulators_[state], symbol, position));
      const bool same = mask_at_[occurrence] == kNone || mask_at_[occurrence] == mask;
      mask_at_[occurrence] = same ? mask : subsets_.both(symbol, mask_at_[occurrence], mask);
    }
    return mask_at_[occurrence];
  }

  // Two masks whose common rules simulate `rule`.
  std::pair<Id, Id> matching(const Ta::Rule& rule) {
    const auto occurrences = occurrences_.of(rule);
    Id mask = occurrences.empty() ? subsets_.full_mask(rule.symbol) : mask_at(occurrences.front());
    for (std::size_t at = 1; at + 1 < occurrences.size(); ++at)
      mask = subsets_.both(rule.symbol, mask, mask_at(occurrences[at]));
    return {mask, occurrences.empty() ? mask : mask_at(occurrences.back())};
  }

  void apply(Id index) {
    budget_.tick();
    waiting_[index] = false;
    const Ta::Rule& rule = ta_.parts().rules[index];
    const auto masks = matching(rule);
    const Id targets = steps_.get({masks.first, masks.second}, [&] {
      return subsets_.targets(rule.symbol, masks.first, masks.second);
    });
    const Id fewer = subsets_.intersection(simulators_[rule.to], targets);
    if (std::exchange(simulators_[rule.to], fewer) == fewer) return;
    for (const Id argument : ta_.arguments_with(rule.to)) {
      for (const Id occurrence : occurrences_.with(argument)) {
        if (std::exchange(mask_at_[occurrence], kNone) == kNone) continue;
        for (const Id user : occurrences_.rules(occurrence)) {
          if (!waiting_[user]) next_round_.push_back(user);
          waiting_[user] = true;
        }
      }
    }
  }

  const Ta& ta_;
  RuleIndex occurrences_;
  SubsetConstruction subsets_;
  Budget& budget_;
  std::vector<Id> simulators_;
  std::vector<Id> mask_at_;
  std::vector<bool> waiting_;
  std::vector<Id> next_round_;
  Memo<2> steps_;
};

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
    DownwardSimulation simulation(current, budget);
    const std::vector<Id> colours = simulation.colours();
    const Ta merged =
        renamed(simulation.pruned(colours), Renaming::merging(current.parts().states, colours));
    current = upward_bisimulation_quotient(trimmed(merged, budget), budget);
  }
  return current;
}

}  // namespace hedgerow::ranked
