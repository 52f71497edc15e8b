// A symbol's rules are sorted out position by position. States that belong to the same arguments at
// a position are one *atom* there, and each distinct bundle of surviving rules is followed once.
#include "automata/ranked/properties.hpp"

#include "core/sizes.hpp"
#include "core/tables.hpp"

namespace hedgerow::ranked {
namespace {

struct Atoms {
  TupleTable<1> arguments;
  Rows<Id> of_argument;
  Id atom_count = 0;
  Id state_count = 0;
};

Atoms atoms_at(const Ta& ta, Id symbol, Id position, const std::vector<bool>& counted,
               Budget& budget) {
  Atoms atoms;
  for (const Ta::Rule& rule : ta.rules_of(symbol))
    atoms.arguments.add({ta.arguments(rule)[position]});
  TupleTable<1> states;
  TupleTable<2> histories;
  std::vector<Id> history;
  for (Id argument = 0; argument < atoms.arguments.size(); ++argument) {
    for (const Id state : ta.members(atoms.arguments[argument][0])) {
      budget.tick();
      if (!counted[state]) continue;
      const Id local = states.add({state});
      history.resize(states.size(), kNone);
      history[local] = histories.add({history[local], argument});
    }
  }
  atoms.state_count = states.size();
  sort_unique(history);
  atoms.atom_count = count(history);
  atoms.of_argument = Rows<Id>(atoms.arguments.size(), [&](auto put) {
    for (Id atom = 0; atom < history.size(); ++atom) {
      for (Id at = history[atom]; at != kNone; at = histories[at][0]) put(histories[at][1], atom);
    }
  });
  return atoms;
}

// Looks for states at which the symbol has no rule (`gaps`), or else two targets.
bool has_flaw(const Ta& ta, Id symbol, const std::vector<bool>& counted, Id counted_states,
              bool gaps, Budget& budget) {
  const auto rules = ta.rules_of(symbol);
  const Id arity = ta.parts().symbols[symbol].arity;
  if (arity > 0 && counted_states == 0) return false;
  if (rules.empty()) return gaps;
  const auto has_two_targets = [&](std::span<const Id> bundle) {
    return has_adjacent(bundle, [&](Id a, Id b) { return rules[a].to != rules[b].to; });
  };
  SequenceTable<Id> bundles;
  bundles.add(all_ids(count(rules)));
  for (Id position = 0; position < arity; ++position) {
    const Atoms atoms = atoms_at(ta, symbol, position, counted, budget);
    if (gaps && atoms.state_count < counted_states) return true;
    SequenceTable<Id> next;
    std::vector<std::vector<Id>> by_atom(atoms.atom_count);
    std::vector<Id> met;
    for (Id bundle = 0; bundle < bundles.size(); ++bundle) {
      for (const Id rule : bundles[bundle]) {
        for (const Id atom :
             atoms.of_argument[atoms.arguments.find({ta.arguments(rules[rule])[position]})]) {
          budget.tick();
          if (by_atom[atom].empty()) met.push_back(atom);
          by_atom[atom].push_back(rule);
        }
      }
      if (gaps && met.size() < atoms.atom_count) return true;
      for (const Id atom : std::exchange(met, {})) {
        if (gaps ? position + 1 < arity : has_two_targets(by_atom[atom])) next.add(by_atom[atom]);
        by_atom[atom].clear();
      }
    }
    bundles = std::move(next);
  }
  return !gaps && bundles.size() > 0 && has_two_targets(bundles[0]);
}

bool is_flawless(const Ta& ta, const std::vector<bool>& counted, bool gaps, Budget& budget) {
  budget.begin("looking at the rules");
  const auto states = static_cast<Id>(std::count(counted.begin(), counted.end(), true));
  for (Id symbol = 0; symbol < ta.parts().symbols.size(); ++symbol) {
    if (has_flaw(ta, symbol, counted, states, gaps, budget)) return false;
  }
  return true;
}

}  // namespace

bool is_deterministic(const Ta& ta, Budget& budget) {
  return is_flawless(ta, std::vector<bool>(ta.parts().states.size(), true), false, budget);
}

bool is_top_down_deterministic(const Ta& ta) {
  TupleTable<2> left_sides;
  const auto is_only_rule = [&](const Ta::Rule& rule) {
    return left_sides.insert({rule.to, rule.symbol});
  };
  const Ta::Parts& parts = ta.parts();
  return parts.final.size() <= 1 && parts.groups.empty() &&
         std::all_of(parts.rules.begin(), parts.rules.end(), is_only_rule);
}

bool is_complete(const Ta& ta, const std::vector<bool>& reachable, Budget& budget) {
  return is_flawless(ta, reachable, true, budget);
}

std::uint64_t spelled_out_count(const Ta& ta) {
  std::uint64_t total = 0;
  for (const Ta::Rule& rule : ta.parts().rules) {
    std::uint64_t tuples = 1;
    for (const Id argument : ta.arguments(rule))
      tuples = times(tuples, ta.members(argument).size());
    total = plus(total, tuples);
  }
  return total;
}

}  // namespace hedgerow::ranked
