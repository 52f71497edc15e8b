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
#include "automata/nested/heads.hpp"

#include "automata/nested/simulation.hpp"
#include "automata/nested/summaries.hpp"
#include "core/refinement.hpp"

namespace hedgerow::nested {
namespace {

// For each state whose colour has a return to lend, the contexts in which it is reached.
Rows<Id> contexts_by_state(const Nwa& nwa, const Summaries& search,
                           const std::vector<Id>& colours) {
  std::vector<bool> has_return(*std::max_element(colours.begin(), colours.end()) + 1, false);
  for (const auto& rule : nwa.parts().returns) has_return[colours[rule.from]] = true;
  return {nwa.parts().states.size(), [&](auto put) {
            for (Id path_edge = 0; path_edge < search.path_edge_count(); ++path_edge) {
              const Id state = search.state_of(path_edge);
              if (has_return[colours[state]]) put(state, search.context_of(path_edge));
            }
          }};
}

std::uint64_t steps_to_list_heads(const Summaries& search, const Rows<Id>& contexts) {
  std::uint64_t steps = 0;
  for (Id state = 0; state < contexts.size(); ++state) {
    for (const Id context : contexts[state]) steps += search.contexts()[context].call_groups.size();
  }
  return steps;
}

std::vector<Head> list_heads(const Summaries& search, const Rows<Id>& contexts, Universe universe,
                             Budget& budget) {
  TupleTable<2> tops;
  std::vector<Id> top_of;
  top_of.reserve(search.call_groups().size());
  for (const auto& group : search.call_groups())
    top_of.push_back(tops.add({group.push, group.label}));
  std::vector<Id> last_seen_with(tops.size(), kNone);
  std::vector<Head> heads;
  for (Id state = 0; state < contexts.size(); ++state) {
    const auto known = static_cast<std::ptrdiff_t>(heads.size());
    for (const Id context : contexts[state]) {
      if (context == Summaries::kTop && universe == Universe::Words)
        heads.push_back({state, kNone, kNone});
      for (const Id group : search.contexts()[context].call_groups) {
        budget.tick();
        const Id top = top_of[group];
        if (std::exchange(last_seen_with[top], state) != state)
          heads.push_back({state, tops[top][0], tops[top][1]});
      }
    }
    std::sort(heads.begin() + known, heads.end());
  }
  return heads;
}

class HeadSplitter {
 public:
  HeadSplitter(const Nwa& nwa, const std::vector<Head>& heads, Budget& budget)
      : nwa_(nwa), budget_(budget) {
    // Bisimulation itself keeps the other heads apart.
    std::copy_if(heads.begin(), heads.end(), std::back_inserter(heads_), [&](const Head& head) {
      return head.symbol != kNone && !nwa.returns_from(head.state).empty();
    });
  }

  // Splits classes whose heads disagree, and says whether there were any.
  bool split(std::vector<Id>& colours) {
    forget_lone_heads(colours);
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

  // A head whose state and symbol are each alone in their class has no other to disagree with.
  void forget_lone_heads(const std::vector<Id>& colours) {
    std::vector<Id> sizes(colours.size(), 0);
    for (const Id colour : colours) ++sizes[colour];
    std::erase_if(heads_, [&](const Head& head) {
      return sizes[colours[head.state]] == 1 && sizes[colours[element(head.symbol)]] == 1;
    });
  }

  std::vector<Id> outcomes_under(const std::vector<Id>& colours) {
    SequenceTable<std::uint64_t> distinct;
    std::vector<std::uint64_t> successors;
    std::vector<Id> outcomes;
    for_returns_of(nwa_, heads_, [&](const Head& /*head*/, std::span<const ReturnRule> returns) {
      budget_.tick();
      successors.clear();
      for (const auto& rule : returns) successors.push_back(pack(rule.label, colours[rule.to]));
      sort_unique(successors);
      outcomes.push_back(distinct.add(successors));
    });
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

}  // namespace

std::vector<Head> reachable_heads(const Nwa& nwa, Universe universe, std::vector<Id>& colours,
                                  Budget& budget) {
  constexpr std::uint64_t kFewHeads = 50'000;
  if (nwa.parts().returns.empty()) return {};
  const std::uint64_t start = budget.work();
  ExplicitAutomaton automaton(nwa);
  Summaries search(automaton, universe, budget);
  search.explore_all();
  Rows<Id> contexts = contexts_by_state(nwa, search, colours);
  if (steps_to_list_heads(search, contexts) > kFewHeads + 4 * (budget.work() - start)) {
    for (Id& colour : colours) colour *= 2;
    for (const auto& rule : nwa.parts().returns) colours[rule.from] |= 1U;
    contexts = contexts_by_state(nwa, search, colours);
  }
  return list_heads(search, contexts, universe, budget);
}

std::vector<Id> bisimulation_on_heads(const Nwa& nwa, std::vector<Id> colours,
                                      const std::vector<Head>& heads, bool keep_weak,
                                      Budget& budget) {
  const Nwa::Parts& parts = nwa.parts();
  std::vector<Hyperedge> hyperedges = hyperedges_of(nwa);
  if (keep_weak) {
    for (const auto& rule : parts.calls)
      hyperedges.push_back({parts.states.size() + rule.push, kNone, rule.from, kNone});
  }
  HeadSplitter splitter(nwa, heads, budget);
  do {
    colours = refine(colours, hyperedges, budget);
  } while (splitter.split(colours));
  return colours;
}

}  // namespace hedgerow::nested
