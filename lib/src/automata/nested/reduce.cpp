// Bisimulation on states and stack symbols together is not enough for a quotient: a return rule of
// one pair (state, symbol) would be lent to every pair of the same two classes. That is harmless
// for pairs that never meet. So classes are split until all pairs that do meet agree.
#include "automata/nested/reduce.hpp"

#include "automata/nested/likeness.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {
namespace {

// A state, with a stack symbol on top of the stack and on trees the open label.
struct Meeting {
  Id state;
  Id symbol;
  Id label;
  auto operator<=>(const Meeting&) const = default;
};

// Only for states with return rules: the others have a class of their own kind.
std::vector<Meeting> meetings_of(const Nwa& nwa, Universe universe, Budget& budget) {
  Written system(nwa);
  Summaries search(system, universe, budget);
  search.explore_all();
  TupleTable<3> seen;
  std::vector<Meeting> meetings;
  for (const auto& gate : search.gates()) {
    for (const Id exit : search.contexts()[gate.context].exits) {
      budget.tick();
      if (seen.insert({search.state_of(exit), gate.push, gate.label})) {
        meetings.push_back({search.state_of(exit), gate.push, gate.label});
      }
    }
  }
  std::sort(meetings.begin(), meetings.end());
  return meetings;
}

class Splitter {
 public:
  Splitter(const Nwa& nwa, std::vector<Meeting> meetings, Budget& budget)
      : nwa_(nwa), meetings_(std::move(meetings)), budget_(budget) {}

  // Splits classes whose meetings disagree, and says whether there were any.
  bool split(std::vector<Id>& colours) {
    const std::vector<Id> outcomes = outcomes_under(colours);
    const std::vector<bool> disputed = disputes(colours, outcomes);
    if (std::find(disputed.begin(), disputed.end(), true) == disputed.end()) return false;
    // Stack symbols go first, since states are what a reduction is measured in.
    if (!separate(colours, outcomes, disputed, true)) separate(colours, outcomes, disputed, false);
    return true;
  }

 private:
  [[nodiscard]] Id element(Id symbol) const { return nwa_.parts().states.size() + symbol; }

  std::vector<Id> outcomes_under(const std::vector<Id>& colours) {
    SequenceTable<std::uint64_t> distinct;
    std::vector<std::uint64_t> moves;
    std::vector<Id> outcomes;
    for (const Meeting& meeting : meetings_) {
      budget_.tick();
      moves.clear();
      for (const auto& rule : returns_for(nwa_, meeting.state, meeting.symbol, meeting.label)) {
        moves.push_back(pack(rule.label, colours[rule.to]));
      }
      sort_unique(moves);
      outcomes.push_back(distinct.add(moves));
    }
    return outcomes;
  }

  [[nodiscard]] std::vector<bool> disputes(const std::vector<Id>& colours,
                                           const std::vector<Id>& outcomes) const {
    TupleTable<3> cells;
    std::vector<Id> cell_of;
    // kNone once two meetings disagree.
    std::vector<Id> agreed;
    for (std::size_t i = 0; i < meetings_.size(); ++i) {
      const auto [state, symbol, label] = meetings_[i];
      cell_of.push_back(cells.add({colours[state], colours[element(symbol)], label}));
      agreed.resize(cells.size(), outcomes[i]);
      if (agreed[cell_of[i]] != outcomes[i]) agreed[cell_of[i]] = kNone;
    }
    std::vector<bool> disputed;
    disputed.reserve(cell_of.size());
    for (const Id cell : cell_of) disputed.push_back(agreed[cell] == kNone);
    return disputed;
  }

  // Keeps two symbols (or states) together only if their disputed meetings are the very same.
  bool separate(std::vector<Id>& colours, const std::vector<Id>& outcomes,
                const std::vector<bool>& disputed, bool symbols) const {
    const Id before = *std::max_element(colours.begin(), colours.end()) + 1;
    TupleTable<4> histories;
    for (std::size_t i = 0; i < meetings_.size(); ++i) {
      if (!disputed[i]) continue;
      const auto [state, symbol, label] = meetings_[i];
      Id& colour = colours[symbols ? element(symbol) : state];
      colour = before + histories.add({colour, symbols ? state : symbol, label, outcomes[i]});
    }
    colours = renumbered(colours);
    return *std::max_element(colours.begin(), colours.end()) >= before;
  }

  const Nwa& nwa_;
  std::vector<Meeting> meetings_;
  Budget& budget_;
};

std::vector<Id> first_colours(const Nwa& nwa, const Selection& selection) {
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

Shrunk quotient(const Nwa& nwa, Universe universe, const Selection& selection, bool keep_weak,
                Budget& budget) {
  budget.begin("reducing");
  const Nwa::Parts& whole = nwa.parts();
  const Id states = whole.states.size();
  std::vector<Trait> traits = traits_of(nwa);
  if (keep_weak) {
    for (const auto& rule : whole.calls)
      traits.push_back({states + rule.push, kNone, rule.from, kNone});
  }
  Splitter splitter(nwa, meetings_of(nwa, universe, budget), budget);
  std::vector<Id> colours = refine(first_colours(nwa, selection), traits, budget);
  while (splitter.split(colours)) colours = refine(colours, traits, budget);

  Renaming state = Renaming::merging(whole.states, std::span(colours).first(states));
  const Renaming symbol = Renaming::merging(whole.stack, std::span(colours).subspan(states));
  Nwa::Parts parts = over_alphabet_of(whole);
  parts.states = state.names();
  parts.stack = symbol.names();
  add_renamed(whole, state, symbol, parts);
  return {std::move(parts), std::move(state)};
}

}  // namespace hedgerow::nested
