#include "automata/ranked/transition_table.hpp"

#include "core/refinement.hpp"
#include "core/sizes.hpp"

namespace hedgerow::ranked {

TransitionTable::Position TransitionTable::position_of(const Ta& ta,
                                                       std::span<const Ta::Rule> rules, Id position,
                                                       Budget& budget) {
  Position at;
  for (const Ta::Rule& rule : rules) at.arguments.add({ta.arguments(rule)[position]});
  // A state's history is the list of the arguments that have had it so far.
  TupleTable<2> histories;
  std::vector<Id> history;
  for (Id argument = 0; argument < at.arguments.size(); ++argument) {
    for (const Id state : ta.members(at.arguments[argument][0])) {
      budget.tick();
      const Id known = at.states.add({state});
      history.resize(at.states.size(), kNone);
      history[known] = histories.add({history[known], argument});
    }
  }
  at.atom_of = renumbered(history);
  at.atoms_in_argument.resize(at.arguments.size());
  for (Id known = 0; known < history.size(); ++known) {
    if (++at.atom_of[known] < at.atoms) continue;
    for (Id step = history[known]; step != kNone; step = histories[step][0])
      at.atoms_in_argument[histories[step][1]].push_back(at.atoms);
    ++at.atoms;
  }
  return at;
}

std::optional<TransitionTable> TransitionTable::of(const Ta& ta, Id symbol, Id arity,
                                                   std::uint64_t most_cells, Budget& budget) {
  const auto rules = symbol == kNone ? std::span<const Ta::Rule>() : ta.rules_of(symbol);
  TransitionTable table;
  table.positions_.reserve(arity);
  std::uint64_t cells = 1;
  for (Id position = 0; position < arity; ++position) {
    table.positions_.push_back(position_of(ta, rules, position, budget));
    cells = times(cells, table.atom_count(position));
  }
  if (cells > std::min<std::uint64_t>(most_cells, kNone)) return std::nullopt;
  table.targets_.assign(cells, sink(ta));

  std::uint64_t filled = 0;
  std::vector<Id> covered;
  std::vector<Id> before;
  for (const Ta::Rule& rule : rules) {
    covered.assign(1, 0);
    for (Id position = 0; position < arity; ++position) {
      const Position& at = table.positions_[position];
      const auto& atoms = at.atoms_in_argument[at.arguments.find({ta.arguments(rule)[position]})];
      std::swap(covered, before);
      covered.clear();
      for (const Id cell : before) {
        for (const Id atom : atoms) covered.push_back(cell * at.atoms + atom);
      }
    }
    budget.tick(covered.size());
    filled += covered.size();
    if (filled > most_cells) return std::nullopt;
    for (const Id cell : covered) {
      const Id old = std::exchange(table.targets_[cell], rule.to);
      if (old != sink(ta) && old != rule.to) return std::nullopt;
    }
  }
  return table;
}

std::vector<Id> TransitionTable::atoms_of(Id cell) const {
  std::vector<Id> atoms(positions_.size());
  for (std::size_t position = atoms.size(); position-- > 0; cell /= positions_[position].atoms)
    atoms[position] = cell % positions_[position].atoms;
  return atoms;
}

}  // namespace hedgerow::ranked
