// A reduction has three steps. Bisimulation without the returns gives *colours*: states of two
// colours cannot merge, whatever is done about returns. Bisimulation with the returns then merges
// all that is plainly alike (heads.cpp). What is left of each colour is merged on trial, which uses
// that the returns of heads that no run reaches are free to choose (merging.cpp).
//
// Both quotients keep the language for one reason. A run of the quotient can be followed in the
// original step by step, through states and symbols of the same classes. So it also selects the
// same nodes, and the heads that it reaches are the classes of those that the original reaches.
#include "automata/nested/reduce.hpp"

#include "automata/nested/heads.hpp"
#include "automata/nested/merging.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/translate.hpp"

namespace hedgerow::nested {
namespace {

std::vector<Id> initial_partition(const Nwa& nwa, const Selection& selection) {
  const Nwa::Parts& parts = nwa.parts();
  std::vector<Id> colours(parts.states.size(), 0);
  for (const Id state : parts.final) colours[state] = 1;
  for (const auto& tuple : selection) {
    // In a unary query it only matters whether a state selects.
    for (const Id state : tuple) {
      colours[state] = tuple.size() == 1 ? 3 + static_cast<Id>(nwa.is_final(state)) : 5 + state;
    }
  }
  colours.resize(colours.size() + parts.stack.size(), 2);
  return colours;
}

// The calls and internal rules, over the states followed by the stack symbols.
std::vector<Hyperedge> steps_without_returns(const Nwa::Parts& parts) {
  std::vector<Hyperedge> steps;
  steps.reserve(parts.calls.size() + parts.internals.size());
  for (const auto& rule : parts.calls)
    steps.push_back({rule.from, 2 * rule.label, rule.to, parts.states.size() + rule.push});
  for (const auto& rule : parts.internals)
    steps.push_back({rule.from, 2 * rule.label + 1, rule.to, kNone});
  return steps;
}

// What the first two steps find. The partitions are of the states followed by the stack symbols.
struct Likeness {
  std::vector<Id> colours;
  std::vector<Head> heads;
  std::vector<Id> bisimulation;
};

Likeness likeness_in(const Nwa& nwa, Universe universe, const Selection& selection, bool keep_weak,
                     Budget& budget) {
  budget.begin("reducing");
  std::vector<Id> colours =
      refine(initial_partition(nwa, selection), steps_without_returns(nwa.parts()), budget);
  std::vector<Head> heads = reachable_heads(nwa, universe, colours, budget);
  std::vector<Id> bisimulation =
      heads.empty() ? colours : bisimulation_on_heads(nwa, colours, heads, keep_weak, budget);
  return {std::move(colours), std::move(heads), std::move(bisimulation)};
}

// The classes of the states, and of the stack symbols or node states.
struct Merged {
  Renaming state;
  Renaming symbol;
};

Merged merged_by(std::span<const Id> classes, const Names& states, const Names& symbols) {
  return {Renaming::merging(states, classes.first(states.size())),
          Renaming::merging(symbols, classes.subspan(states.size()))};
}

Nwa::Parts quotient(const Nwa::Parts& whole, const Merged& merged) {
  Nwa::Parts parts = over_alphabet_of(whole);
  parts.states = merged.state.names();
  parts.stack = merged.symbol.names();
  add_renamed(whole, merged.state, merged.symbol, parts);
  return parts;
}

Pfa quotient(const Pfa& pfa, const Merged& merged) {
  const Renaming& state = merged.state;
  Pfa::Parts parts = pfa.parts();
  parts.states = state.names();
  parts.node_states = merged.symbol.names();
  parts.initial = state(parts.initial);
  parts.final = state(parts.final);
  for (DownRule& rule : parts.downs) rule = {state(rule.from), rule.label, state(rule.to)};
  for (UpRule& rule : parts.ups)
    rule = {state(rule.from), rule.label, merged.symbol(rule.node_state)};
  for (SideRule& rule : parts.sides)
    rule = {merged.symbol(rule.node_state), state(rule.from), state(rule.to)};
  return Pfa(std::move(parts), renamed(pfa.selection(), state));
}

// The colours of a quotient's elements. All its symbols share one that no state has.
std::vector<Id> colours_after(const Merged& merged, const std::vector<Id>& colours, Id states) {
  std::vector<Id> result(merged.state.names().size() + merged.symbol.names().size(), kNone);
  for (Id state = 0; state < states; ++state) result[merged.state(state)] = colours[state];
  return renumbered(result);
}

std::vector<Head> heads_after(const Renaming& state, const Renaming& symbol,
                              std::vector<Head> heads) {
  for (Head& head : heads) head = {state(head.state), symbol(head.symbol), head.label};
  sort_unique(heads);
  return heads;
}

MergeProblem merge_problem(const Nwa& nwa, std::vector<Id> colours, const std::vector<Head>& heads,
                           Budget& budget) {
  const Id first_symbol = nwa.parts().states.size();
  MergeProblem problem{std::move(colours), steps_without_returns(nwa.parts()), {}, {}};
  problem.heads.reserve(heads.size());
  problem.outcomes.reserve(nwa.parts().returns.size());
  for_returns_of(nwa, heads, [&](const Head& head, std::span<const ReturnRule> returns) {
    budget.tick();
    for (const auto& rule : returns)
      problem.outcomes.push_back({count(problem.heads), rule.label, rule.to, kNone});
    problem.heads.push_back(
        {head.state, head.symbol == kNone ? kNone : first_symbol + head.symbol, head.label});
  });
  return problem;
}

// A PFA closes a node with two rules, so it has two sorts of heads: a state with the open label,
// and a node state with the state before the node.
MergeProblem merge_problem(const Pfa& pfa, std::vector<Id> colours, const std::vector<Head>& heads,
                           Budget& budget) {
  const Pfa::Parts& parts = pfa.parts();
  const Id first_node_state = parts.states.size();
  MergeProblem problem{std::move(colours), {}, {}, {}};
  for (const DownRule& rule : parts.downs)
    problem.steps.push_back({rule.from, rule.label, rule.to, kNone});
  TupleTable<3> seen;
  const auto add_head = [&](Id first, Id second, Id label) {
    budget.tick();
    const bool is_new = seen.insert({first, second, label});
    if (is_new) problem.heads.push_back({first, second, label});
    return is_new;
  };
  const auto add_outcome = [&](Id to) {
    problem.outcomes.push_back({seen.size() - 1, 0, to, kNone});
  };
  for (const Head& head : heads) {
    const auto ups =
        where(where(std::span(parts.ups), &UpRule::from, head.state), &UpRule::label, head.label);
    if (add_head(head.state, kNone, head.label)) {
      for (const UpRule& up : ups) add_outcome(first_node_state + up.node_state);
    }
    for (const UpRule& up : ups) {
      if (!add_head(first_node_state + up.node_state, head.symbol, kNone)) continue;
      const auto sides = where(std::span(parts.sides), &SideRule::node_state, up.node_state);
      for (const SideRule& side : where(sides, &SideRule::from, head.symbol)) add_outcome(side.to);
    }
  }
  return problem;
}

// Merges the node states that have the same side rules, up to the classes of the states.
Renaming node_states_alike(const Pfa::Parts& parts, const Renaming& state) {
  SequenceTable<std::uint64_t> effects;
  std::vector<Id> classes;
  for (Id node_state = 0; node_state < parts.node_states.size(); ++node_state) {
    std::vector<std::uint64_t> effect;
    for (const auto& side : where(std::span(parts.sides), &SideRule::node_state, node_state)) {
      effect.push_back(pack(state(side.from), state(side.to)));
    }
    sort_unique(effect);
    classes.push_back(effects.add(effect));
  }
  return Renaming::merging(parts.node_states, classes);
}

Nwa::Parts reduced_parts(const Nwa& nwa, Universe universe, Selection& selection, Budget& budget) {
  const Nwa::Parts& whole = nwa.parts();
  Likeness likeness = likeness_in(nwa, universe, selection, false, budget);
  const Merged alike = merged_by(likeness.bisimulation, whole.states, whole.stack);
  selection = renamed(selection, alike.state);
  if (likeness.heads.empty()) return quotient(whole, alike);

  const Nwa smaller(quotient(whole, alike));
  MergeProblem problem =
      merge_problem(smaller, colours_after(alike, likeness.colours, whole.states.size()),
                    heads_after(alike.state, alike.symbol, std::move(likeness.heads)), budget);
  const Merged merged = merged_by(merge_on_trial(std::move(problem), budget),
                                  smaller.parts().states, smaller.parts().stack);
  selection = renamed(selection, merged.state);
  return quotient(smaller.parts(), merged);
}

}  // namespace

Nwa reduced(const Nwa& nwa, Budget& budget) {
  Selection none;
  return Nwa(reduced_parts(nwa, Universe::Words, none, budget));
}

Sta reduced(const Sta& sta, Budget& budget) {
  Selection selection = sta.selection();
  Nwa::Parts parts = reduced_parts(sta.rules(), Universe::Trees, selection, budget);
  return Sta(std::move(parts), std::move(selection));
}

// Going through s(P) and back would replace the node states, and could add to them.
Pfa reduced(const Pfa& pfa, Budget& budget) {
  const Names& states = pfa.parts().states;
  Likeness likeness =
      likeness_in(sta_of(pfa, budget).rules(), Universe::Trees, pfa.selection(), true, budget);
  Merged alike{Renaming::merging(states, likeness.bisimulation), {}};
  alike.symbol = node_states_alike(pfa.parts(), alike.state);

  const Pfa smaller = quotient(pfa, alike);
  MergeProblem problem =
      merge_problem(smaller, colours_after(alike, likeness.colours, states.size()),
                    heads_after(alike.state, alike.state, std::move(likeness.heads)), budget);
  return quotient(smaller, merged_by(merge_on_trial(std::move(problem), budget),
                                     smaller.parts().states, smaller.parts().node_states));
}

}  // namespace hedgerow::nested
