#include "languages/content_automata.hpp"

#include "core/tables.hpp"

namespace hedgerow::languages {
namespace {

// The subset construction. Without `merges`, each set has one state, so it only copies.
std::optional<ContentAutomata> explore(const ContentAutomata& from, bool merges, Id most_states,
                                       Budget& budget) {
  ContentAutomata result{from.types, {}};
  for (ContentAutomata::Type& type : result.types) type.start = kNone;
  SequenceTable<Id> sets;
  const auto enter = [&](Id type) {
    if (from.types[type].start != kNone)
      result.types[type].start = sets.add({&from.types[type].start, 1});
  };
  enter(ContentAutomata::kTop);
  for (Id set = 0; set < sets.size(); ++set) {
    if (sets.size() > most_states) return std::nullopt;
    budget.reached(sets.size());
    const ContentAutomata::State& first = from.states[sets[set][0]];
    ContentAutomata::State made{first.owner, false, {}, first.nonterminal};
    std::vector<ContentAutomata::Step> steps;
    for (const Id member : sets[set]) {
      made.accepts = made.accepts || from.states[member].accepts;
      steps.insert(steps.end(), from.states[member].steps.begin(), from.states[member].steps.end());
    }
    budget.tick(steps.size());
    sort_unique(steps);
    std::vector<Id> targets;
    for (std::size_t at = 0; at < steps.size(); ++at) {
      targets.push_back(steps[at].to);
      if (merges && at + 1 < steps.size() && steps[at + 1].type == steps[at].type) continue;
      enter(steps[at].type);
      made.steps.push_back({steps[at].type, sets.add(std::exchange(targets, {}))});
    }
    sort_unique(made.steps);
    result.states.push_back(std::move(made));
  }
  return result;
}

// Remembers one type for each key, and notices a second one.
class Competition {
 public:
  bool finds_rival(Id place, Id label, Id type) {
    if (keys_.insert({place, label})) types_.push_back(type);
    return types_[keys_.find({place, label})] != type;
  }

 private:
  TupleTable<2> keys_;
  std::vector<Id> types_;
};

// Walks the pairs of states that one sequence of types leads to.
bool restrains_competition(const ContentAutomata& automata, Budget& budget) {
  TupleTable<2> pairs;
  for (const ContentAutomata::Type& type : automata.types) {
    if (type.start != kNone) pairs.add({type.start, type.start});
  }
  for (Id pair = 0; pair < pairs.size(); ++pair) {
    budget.reached(pairs.size());
    const std::span<const ContentAutomata::Step> left = automata.states[pairs[pair][0]].steps;
    const std::span<const ContentAutomata::Step> right = automata.states[pairs[pair][1]].steps;
    Competition next;
    for (const auto steps : {left, right}) {
      for (const auto [type, to] : steps) {
        if (next.finds_rival(0, automata.types[type].label, type)) return false;
      }
    }
    for (const auto [type, to] : left) {
      for (const auto other : where(right, &ContentAutomata::Step::type, type))
        pairs.add({std::min(to, other.to), std::max(to, other.to)});
    }
  }
  return true;
}

}  // namespace

ContentAutomata reachable_part(const ContentAutomata& automata, Budget& budget) {
  return explore(automata, false, kNone, budget).value_or(ContentAutomata());
}

std::optional<ContentAutomata> determinized(const ContentAutomata& automata, Id most_states,
                                            Budget& budget) {
  return explore(automata, true, most_states, budget);
}

// The classes are those of Martens, Neven, Schwentick and Bex, "Expressiveness and Complexity of
// XML Schema".
GrammarClass classify(const ContentAutomata& automata, Budget& budget) {
  Competition anywhere;
  Competition among_siblings;
  bool is_local = true;
  for (const ContentAutomata::State& state : automata.states) {
    for (const auto [type, to] : state.steps) {
      const Id label = automata.types[type].label;
      is_local = is_local && !anywhere.finds_rival(0, label, type);
      if (!among_siblings.finds_rival(state.owner, label, type)) continue;
      return restrains_competition(automata, budget) ? GrammarClass::RestrainedCompetition
                                                     : GrammarClass::Regular;
    }
  }
  return is_local ? GrammarClass::Local : GrammarClass::SingleType;
}

}  // namespace hedgerow::languages
