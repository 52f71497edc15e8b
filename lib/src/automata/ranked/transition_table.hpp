// A deterministic automaton as one array for each symbol. States that belong to the same arguments
// at a position are one *atom* there, and the array has a cell for each tuple of atoms. So an
// automaton in product form has about as many cells as rules.
#pragma once

#include <optional>

#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

class TransitionTable {
 public:
  /// Where no rule applies, a cell has the state `sink(ta)`, which is in no argument.
  static Id sink(const Ta& ta) { return ta.parts().states.size(); }

  /// Nothing if two rules give one cell different targets, or if filling the cells takes more than
  /// `most_cells` steps. `symbol` may be kNone, which has no rules.
  static std::optional<TransitionTable> of(const Ta& ta, Id symbol, Id arity,
                                           std::uint64_t most_cells, Budget& budget);

  [[nodiscard]] Id atom_count(Id position) const { return positions_[position].atoms; }
  /// Atom 0 has the states that are in no argument at `position`.
  [[nodiscard]] Id atom(Id position, Id state) const {
    const Position& at = positions_[position];
    const Id known = at.states.find({state});
    return known == kNone ? 0 : at.atom_of[known];
  }

  [[nodiscard]] Id cell_count() const { return count(targets_); }
  [[nodiscard]] Id cell(std::span<const Id> atoms) const {
    Id cell = 0;
    for (Id position = 0; position < atoms.size(); ++position)
      cell = cell * positions_[position].atoms + atoms[position];
    return cell;
  }
  [[nodiscard]] std::vector<Id> atoms_of(Id cell) const;
  [[nodiscard]] Id target(Id cell) const { return targets_[cell]; }

 private:
  struct Position {
    TupleTable<1> states;
    std::vector<Id> atom_of;
    Id atoms = 1;
    TupleTable<1> arguments;
    std::vector<std::vector<Id>> atoms_in_argument;
  };

  static Position position_of(const Ta& ta, std::span<const Ta::Rule> rules, Id position,
                              Budget& budget);

  std::vector<Position> positions_;
  std::vector<Id> targets_;
};

}  // namespace hedgerow::ranked
