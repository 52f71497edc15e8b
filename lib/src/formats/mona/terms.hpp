// MONA's terms, said with the atoms of the core logic.
#pragma once

#include <functional>

#include "hedgerow/core/budget.hpp"
#include "logic/formulas/formula.hpp"

namespace hedgerow::mona {

using logic::Formula;
using logic::Formulas;
using logic::Position;
using logic::Variable;

/// `p^.0` is the position `v.0`, with a helper `v` that a formula defines as the parent of `p`.
struct PositionTerm {
  Position position;
  /// Each formula allows just one value, and may use the helpers before it.
  std::vector<std::pair<Variable, Formula>> helpers{};
};

/// A set is known by the formula for its members: `p in A union B` is `p in A | p in B`.
struct SetTerm {
  std::function<Formula(const Position&)> has;
  /// Unless this is kNone, the set is that variable moved down by `steps`.
  Variable variable = kNone;
  std::string steps{};

  [[nodiscard]] bool is_variable() const { return variable != kNone && steps.empty(); }
};

class Terms {
 public:
  Terms(Formulas& formulas, Budget& budget) : formulas_(formulas), budget_(budget) {}

  /// Nothing goes above the root.
  PositionTerm up(PositionTerm from, std::size_t steps);
  PositionTerm modulo(PositionTerm from, std::int64_t offset, const PositionTerm& modulus);
  /// The least or the greatest member, and 0 for the empty set.
  PositionTerm extreme(const SetTerm& set, bool is_least);

  SetTerm set(Variable variable);
  SetTerm singleton(PositionTerm member);
  SetTerm range(PositionTerm first, PositionTerm last);
  SetTerm united(std::vector<SetTerm> sets);
  SetTerm intersection(SetTerm first, SetTerm second);
  SetTerm difference(SetTerm first, SetTerm second);
  SetTerm down(SetTerm from, const std::string& steps);
  SetTerm up(SetTerm from, std::size_t steps);

  Formula in(const PositionTerm& member, const SetTerm& set);
  Formula equal(const PositionTerm& first, const PositionTerm& second);
  Formula less(const PositionTerm& first, const PositionTerm& second, bool or_equal);
  Formula subset(const SetTerm& small, const SetTerm& large);
  Formula equal(const SetTerm& first, const SetTerm& second);
  Formula empty(const SetTerm& set);
  /// The set has the parent of each member.
  Formula is_prefix_closed(Variable set);

 private:
  Position helper();
  /// `formula` with the helpers of `term` bound.
  Formula about(const PositionTerm& term, Formula formula);
  Formula is_root(const Position& position) { return formulas_.equal(position, {}); }
  /// `test` holds for a position that is `steps` below `position`.
  Formula below(const Position& position, std::size_t steps,
                const std::function<Formula(const Position&)>& test);
  Formula plus_one(const Position& result, const Position& from, const Position& modulus);
  Formula minus_one(const Position& result, const Position& from, const Position& modulus);

  Formulas& formulas_;
  Budget& budget_;
};

}  // namespace hedgerow::mona
