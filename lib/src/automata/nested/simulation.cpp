#include "automata/nested/simulation.hpp"

#include "core/renaming.hpp"

namespace hedgerow::nested {
namespace {

enum Tag : Id { Call, Internal, Return, Popped, TagCount };

Id tagged(Tag tag, Id label) {
  return label * TagCount + tag;
}

std::vector<bool> closure(const Rows<Id>& neighbours, std::vector<Id> queue) {
  std::vector<bool> reached(neighbours.size(), false);
  for (const Id state : queue) reached[state] = true;
  while (!queue.empty()) {
    const Id state = queue.back();
    queue.pop_back();
    for (const Id next : neighbours[state]) {
      if (!reached[next]) queue.push_back(next);
      reached[next] = true;
    }
  }
  return reached;
}

// One of the two automata, without the rules that no path from an initial to a final state has.
struct LiveRules {
  explicit LiveRules(const Nwa& automaton)
      : nwa(automaton), states(automaton.parts().states.size()), rules(hyperedges_of(automaton)) {
    const auto neighbours = [&](Id Hyperedge::*from, Id Hyperedge::*to) {
      return Rows<Id>(states, [&](auto put) {
        for (const Hyperedge& rule : rules) {
          if (rule.source < states) put(rule.*from, rule.*to);
        }
      });
    };
    leads_to_final = closure(neighbours(&Hyperedge::first, &Hyperedge::source), nwa.parts().final);
    const std::vector<bool> reachable =
        closure(neighbours(&Hyperedge::source, &Hyperedge::first), nwa.parts().initial);
    std::erase_if(rules, [&](const Hyperedge& rule) {
      return !reachable[rule.source < states ? rule.source : rule.second] ||
             !leads_to_final[rule.first];
    });
  }

  Nwa nwa;
  Id states;
  std::vector<Hyperedge> rules;
  std::vector<bool> leads_to_final;
  // For the states and then the stack symbols. Those with one colour, on either side, are
  // bisimilar.
  std::vector<Id> colours;
};

void colour(LiveRules& left, LiveRules& right, Budget& budget) {
  std::vector<Id> colours;
  std::vector<Hyperedge> rules;
  for (const LiveRules* side : {&left, &right}) {
    const Id offset = count(colours);
    for (Id state = 0; state < side->states; ++state)
      colours.push_back(side->nwa.is_final(state) ? 1 : 0);
    colours.resize(colours.size() + side->nwa.parts().stack.size(), 2);
    for (const Hyperedge& rule : side->rules) {
      rules.push_back({offset + rule.source, rule.label, offset + rule.first,
                       rule.second == kNone ? kNone : offset + rule.second});
    }
  }
  colours = refine(colours, rules, budget);
  const auto middle = colours.begin() + left.states + left.nwa.parts().stack.size();
  left.colours.assign(colours.begin(), middle);
  right.colours.assign(middle, colours.end());
}

class LocalSimulation {
 public:
  // `images` has a right symbol or kNone for each left one. If it is null, the stack is ignored,
  // and bisimilar states are taken to simulate each other.
  LocalSimulation(const LiveRules& left, const LiveRules& right, const std::vector<Id>* images)
      : left_(left), right_(right), ignores_stack_(images == nullptr) {
    left_steps_ = steps_of(left, [&](Id symbol) { return (*images)[symbol]; });
    right_steps_ = steps_of(right, [](Id symbol) { return symbol; });
  }

  // Whether each live initial state on the left turns out to be simulated by an initial one.
  bool covers_initial(std::size_t most_pairs, Budget& budget) {
    // Pair 0 is the start, whose obligations are the initial states.
    assume(kNone, kNone);
    std::vector<Step> starts;
    for (const Id state : right_.nwa.parts().initial) starts.push_back({0, state});
    for (const Id state : left_.nwa.parts().initial) {
      if (left_.leads_to_final[state]) obligations_.push_back({0, state, starts});
    }
    for (Id expanded = 1; !refuted_[0] && pairs_.size() < most_pairs;) {
      budget.tick();
      if (!obligations_.empty()) {
        const Obligation obligation = obligations_.back();
        obligations_.pop_back();
        discharge(obligation);
      } else if (expanded == pairs_.size()) {
        return true;
      } else {
        expand(expanded++);
      }
    }
    return false;
  }

  [[nodiscard]] std::vector<std::pair<Id, Id>> pairs() const {
    std::vector<std::pair<Id, Id>> kept;
    for (Id pair = 1; pair < pairs_.size(); ++pair) {
      if (!refuted_[pair]) kept.emplace_back(pairs_[pair][0], pairs_[pair][1]);
    }
    return kept;
  }

 private:
  struct Step {
    Id letter;
    Id to;
    auto operator<=>(const Step&) const = default;
  };
  // The obligation of `pair` to match one step on the left, by one of the steps not yet tried.
  struct Obligation {
    Id pair;
    Id left_to;
    std::span<const Step> untried;
    bool tried_bisimilar = false;
  };

  template <class Image>
  Rows<Step> steps_of(const LiveRules& side, Image image) {
    std::vector<std::pair<Id, Step>> steps;
    for (const Hyperedge& rule : side.rules) {
      if (rule.source >= side.states) continue;
      const bool has_symbol = !ignores_stack_ && rule.second != kNone;
      const Id symbol = has_symbol ? image(rule.second - side.states) : kNone;
      // No call with this symbol can be matched, so it is never there to be popped.
      if (has_symbol && symbol == kNone && rule.label % TagCount == Return) continue;
      steps.push_back({rule.source, {letters_.add({rule.label, symbol}), rule.first}});
    }
    sort_unique(steps);
    return {side.states, [&](auto put) {
              for (const auto& [from, step] : steps) put(from, step);
            }};
  }

  Id assume(Id left_state, Id right_state) {
    const Id pair = pairs_.add({left_state, right_state});
    if (pair == refuted_.size()) {
      refuted_.push_back(pair > 0 && left_.nwa.is_final(left_state) &&
                         !right_.nwa.is_final(right_state));
      dependents_.emplace_back();
    }
    return pair;
  }

  void expand(Id pair) {
    if (refuted_[pair]) return;
    const auto [p, q] = pairs_[pair];
    for (const Step step : left_steps_[p])
      obligations_.push_back({pair, step.to, where(right_steps_[q], &Step::letter, step.letter)});
  }

  void discharge(Obligation obligation) {
    if (refuted_[obligation.pair]) return;
    const auto rests_on = [&](Id right_state) {
      const Id pair = assume(obligation.left_to, right_state);
      if (!refuted_[pair]) dependents_[pair].push_back(obligation);
      return !refuted_[pair];
    };
    if (!std::exchange(obligation.tried_bisimilar, true)) {
      for (const Step step : obligation.untried) {
        if (right_.colours[step.to] != left_.colours[obligation.left_to]) continue;
        if (ignores_stack_ || rests_on(step.to)) return;
      }
    }
    while (!obligation.untried.empty()) {
      const Id right_state = obligation.untried.front().to;
      obligation.untried = obligation.untried.subspan(1);
      if (rests_on(right_state)) return;
    }
    refuted_[obligation.pair] = true;
    for (const Obligation& dependent : std::exchange(dependents_[obligation.pair], {}))
      obligations_.push_back(dependent);
  }

  const LiveRules& left_;
  const LiveRules& right_;
  bool ignores_stack_;
  TupleTable<2> letters_;
  Rows<Step> left_steps_;
  Rows<Step> right_steps_;
  TupleTable<2> pairs_;
  std::vector<bool> refuted_;
  std::vector<std::vector<Obligation>> dependents_;
  std::vector<Obligation> obligations_;
};

// The maps from left stack symbols to right ones that are worth a try: to a bisimilar symbol, to
// the one with the same name, and all others if there are very few.
std::vector<std::vector<Id>> symbol_maps(const LiveRules& left, const LiveRules& right) {
  constexpr std::uint64_t kFewMaps = 27;
  const Names& from = left.nwa.parts().stack;
  const Names& to = right.nwa.parts().stack;
  std::vector<Id> with_colour(left.colours.size() + right.colours.size(), kNone);
  for (Id symbol = to.size(); symbol-- > 0;)
    with_colour[right.colours[right.states + symbol]] = symbol;
  std::vector<Id> bisimilar;
  std::vector<Id> namesakes;
  std::uint64_t all_maps = 1;
  for (Id symbol = 0; symbol < from.size(); ++symbol) {
    const Id wanted = left.colours[left.states + symbol];
    const Id namesake = to.find(from[symbol]);
    const bool both = namesake != kNone && right.colours[right.states + namesake] == wanted;
    bisimilar.push_back(both || with_colour[wanted] == kNone ? namesake : with_colour[wanted]);
    namesakes.push_back(namesake);
    all_maps = times(all_maps, to.size());
  }
  std::vector<std::vector<Id>> maps;
  const auto add = [&](const std::vector<Id>& map) {
    if (std::find(maps.begin(), maps.end(), map) == maps.end()) maps.push_back(map);
  };
  add(bisimilar);
  add(namesakes);
  if (all_maps <= kFewMaps) {
    const std::vector<Id> all = all_ids(to.size());
    for_each_choice(std::vector<std::span<const Id>>(from.size(), all), add);
  }
  return maps;
}

}  // namespace

std::vector<Hyperedge> hyperedges_of(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  const Id first_symbol = parts.states.size();
  std::vector<Hyperedge> hyperedges;
  hyperedges.reserve(parts.calls.size() + parts.internals.size() + parts.returns.size());
  for (const auto& rule : parts.calls) {
    hyperedges.push_back({rule.from, tagged(Call, rule.label), rule.to, first_symbol + rule.push});
  }
  for (const auto& rule : parts.internals) {
    hyperedges.push_back({rule.from, tagged(Internal, rule.label), rule.to, kNone});
  }
  for (const auto& rule : parts.returns) {
    const Id symbol = rule.pop == kNone ? kNone : first_symbol + rule.pop;
    hyperedges.push_back({rule.from, tagged(Return, rule.label), rule.to, symbol});
    if (symbol != kNone)
      hyperedges.push_back({symbol, tagged(Popped, rule.label), rule.to, rule.from});
  }
  return hyperedges;
}

std::optional<SimulationInvariant> find_simulation(const Nwa& left, const Nwa& right,
                                                   Budget& budget) {
  budget.begin("looking for a simulation");
  LiveRules live_left(left);
  LiveRules live_right(right);
  colour(live_left, live_right, budget);
  const std::size_t most_pairs = 16 * (std::size_t{live_left.states} + live_right.states) + 50'000;
  for (const std::vector<Id>& images : symbol_maps(live_left, live_right)) {
    LocalSimulation simulation(live_left, live_right, &images);
    if (!simulation.covers_initial(most_pairs, budget)) continue;
    SimulationInvariant result{simulation.pairs(), {}, {}};
    for (Id symbol = 0; symbol < images.size(); ++symbol) {
      if (images[symbol] != kNone) result.symbols.emplace_back(symbol, images[symbol]);
    }
    for (Id state = 0; state < live_left.states; ++state) {
      if (!live_left.leads_to_final[state]) result.dead.push_back(state);
    }
    return result;
  }
  return std::nullopt;
}

AntichainSearch::RunFilter guess_simulation(const Nwa& left, const Nwa& right, Budget& budget) {
  budget.begin("looking for a simulation");
  LiveRules live_left(left);
  LiveRules live_right(right);
  colour(live_left, live_right, budget);
  LocalSimulation simulation(live_left, live_right, nullptr);
  const std::size_t most_pairs =
      16 * (std::size_t{live_left.states} + live_right.states) + 1'000'000;
  if (!simulation.covers_initial(most_pairs, budget)) return {};
  TupleTable<2> pairs;
  for (const auto& [p, q] : simulation.pairs()) pairs.add({p, q});
  return [pairs = std::move(pairs), left_colours = std::move(live_left.colours),
          right_colours = std::move(live_right.colours)](Id p, Id q) {
    return left_colours[p] == right_colours[q] || pairs.find({p, q}) != kNone;
  };
}

}  // namespace hedgerow::nested
