#pragma once

#include "automata/nested/lazy_automaton.hpp"
#include "automata/nested/subsets.hpp"

namespace hedgerow::nested {

/// One run of `left` beside all runs of `right`; it accepts where the one does and none of the
/// others. Both have the same labels.
class Difference : public NamedLazyAutomaton {
 public:
  Difference(Nwa left, Nwa right, Universe universe, Budget& budget);

  std::vector<Id> initial() override;
  bool is_final(StateId state) override;
  void internals(StateId state, std::vector<Transition>& out) override;
  void calls(StateId state, std::vector<Transition>& out) override;
  bool may_return(StateId state) override { return !left_.returns_from(left_of(state)).empty(); }
  void returns(StateId state, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override;
  std::string state_name(StateId state) override;
  std::string symbol_name(StackSymbolId symbol) override;

  /// The states made so far, and the members of their sets.
  [[nodiscard]] std::uint64_t size() const { return states_.size() + right_.member_count(); }

 protected:
  /// The state for `left_state` beside `set`.
  virtual StateId pair(Id left_state, Id set) { return StateId{states_.add({left_state, set})}; }
  [[nodiscard]] StateId left_of(StateId state) const { return StateId{states_[state][0]}; }
  [[nodiscard]] Id set_of(StateId state) const { return states_[state][1]; }
  MemoizedSubsets& subsets() { return right_; }

 private:
  Nwa left_;
  MemoizedSubsets right_;
  bool on_trees_;
  TupleTable<2> states_;
  // The left symbol with the frame; on trees with the set instead, which keeps a weak automaton so.
  TupleTable<2> symbols_;
};

}  // namespace hedgerow::nested
