// Problem: merge states, and stack symbols, without changing the language. Bisimulation on both
// together is not enough. A return rule belongs to a *head*, a state with the symbol on top of the
// stack, and the quotient lends it to every head of the same two classes. That is harmless only for
// heads that no run reaches.
//
// Example: s is initial, and p, q and t are final. The rules are
//
//     s --<a, push g--> p      p --x>, pop g--> t
//     s --<b, push h--> q      q --x>, pop h--> t
//
// The states p and q are bisimilar, and so are g and h. Merging both lends a return to the heads
// (p, h) and (q, g), which no run reaches, so three states and one symbol do. Now add the rule
// s --<c, push g--> q. The head (q, g) is reached and cannot return, while (p, g) can. The quotient
// would accept `<c x>`, so the classes must be split.
//
// Invariant: after each call of `refine` the partition is a bisimulation. It is split further until
// all reachable heads of the same classes have the same returns, up to the classes of the targets.
// Then each run of the quotient can be followed in the original, step by step.
#include "automata/nested/reduce.hpp"

#include "automata/nested/parts.hpp"
#include "automata/nested/simulation.hpp"
#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {
namespace {

// A state, with a stack symbol on top of the stack and on trees the open label.
struct Head {
  Id state;
  Id symbol;
  Id label;
  auto operator<=>(const Head&) const = default;
};

// Only for states with return rules: the others have a class of their own kind.
std::vector<Head> reachable_heads(const Nwa& nwa, Universe universe, Budget& budget) {
  ExplicitAutomaton automaton(nwa);
  Summaries search(automaton, universe, budget);
  search.explore_all();
  TupleTable<3> seen;
  std::vector<Head> heads;
  for (const auto& call_group : search.call_groups()) {
    for (const Id exit : search.contexts()[call_group.context].exits) {
      budget.tick();
      if (seen.insert({search.state_of(exit), call_group.push, call_group.label})) {
        heads.push_back({search.state_of(exit), call_group.push, call_group.label});
      }
    }
  }
  std::sort(heads.begin(), heads.end());
  return heads;
}

class HeadSplitter {
 public:
  HeadSplitter(const Nwa& nwa, std::vector<Head> heads, Budget& budget)
      : nwa_(nwa), heads_(std::move(heads)), budget_(budget) {}

  // Splits classes whose heads disagree, and says whether there were any.
  bool split(std::vector<Id>& colours) {
    const std::vector<Id> outcomes = outcomes_under(colours);
    const std::vector<bool> conflicting = conflicts(colours, outcomes);
    if (std::find(conflicting.begin(), conflicting.end(), true) == conflicting.end()) return false;
    // Stack symbols go first, since states are what a reduction is measured in.
    if (!separate(colours, outcomes, conflicting, true))
      separate(colours, outcomes, conflicting, false);
    return true;
  }

 private:
  [[nodiscard]] Id element(Id symbol) const { return nwa_.parts().states.size() + symbol; }

  std::vector<Id> outcomes_under(const std::vector<Id>& colours) {
    SequenceTable<std::uint64_t> distinct;
    std::vector<std::uint64_t> successors;
    std::vector<Id> outcomes;
    for (const Head& head : heads_) {
      budget_.tick();
      successors.clear();
      for (const auto& rule : returns_for(nwa_, StateId{head.state}, StackSymbolId{head.symbol},
                                          LabelId{head.label})) {
        successors.push_back(pack(rule.label, colours[rule.to]));
      }
      sort_unique(successors);
      outcomes.push_back(distinct.add(successors));
    }
    return outcomes;
  }

  [[nodiscard]] std::vector<bool> conflicts(const std::vector<Id>& colours,
                                            const std::vector<Id>& outcomes) const {
    TupleTable<3> cells;
    std::vector<Id> cell_of;
    // kNone once two heads disagree.
    std::vector<Id> agreed;
    for (std::size_t i = 0; i < heads_.size(); ++i) {
      const auto [state, symbol, label] = heads_[i];
      cell_of.push_back(cells.add({colours[state], colours[element(symbol)], label}));
      agreed.resize(cells.size(), outcomes[i]);
      if (agreed[cell_of[i]] != outcomes[i]) agreed[cell_of[i]] = kNone;
    }
    std::vector<bool> conflicting;
    conflicting.reserve(cell_of.size());
    for (const Id cell : cell_of) conflicting.push_back(agreed[cell] == kNone);
    return conflicting;
  }

  // Keeps two symbols (or states) together only if their conflicting heads are the very same.
  bool separate(std::vector<Id>& colours, const std::vector<Id>& outcomes,
                const std::vector<bool>& conflicting, bool symbols) const {
    const Id before = *std::max_element(colours.begin(), colours.end()) + 1;
    TupleTable<4> histories;
    for (std::size_t i = 0; i < heads_.size(); ++i) {
      if (!conflicting[i]) continue;
      const auto [state, symbol, label] = heads_[i];
      Id& colour = colours[symbols ? element(symbol) : state];
      colour = before + histories.add({colour, symbols ? state : symbol, label, outcomes[i]});
    }
    colours = renumbered(colours);
    return *std::max_element(colours.begin(), colours.end()) >= before;
  }

  const Nwa& nwa_;
  std::vector<Head> heads_;
  Budget& budget_;
};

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

}  // namespace

Reduction quotient(const Nwa& nwa, Universe universe, const Selection& selection, bool keep_weak,
                   Budget& budget) {
  budget.begin("reducing");
  const Nwa::Parts& whole = nwa.parts();
  const Id states = whole.states.size();
  std::vector<Hyperedge> hyperedges = hyperedges_of(nwa);
  if (keep_weak) {
    for (const auto& rule : whole.calls)
      hyperedges.push_back({states + rule.push, kNone, rule.from, kNone});
  }
  HeadSplitter splitter(nwa, reachable_heads(nwa, universe, budget), budget);
  std::vector<Id> colours = refine(initial_partition(nwa, selection), hyperedges, budget);
  while (splitter.split(colours)) colours = refine(colours, hyperedges, budget);

  Renaming state = Renaming::merging(whole.states, std::span(colours).first(states));
  const Renaming symbol = Renaming::merging(whole.stack, std::span(colours).subspan(states));
  Nwa::Parts parts = over_alphabet_of(whole);
  parts.states = state.names();
  parts.stack = symbol.names();
  add_renamed(whole, state, symbol, parts);
  return {std::move(parts), std::move(state)};
}

}  // namespace hedgerow::nested
