// Which states of a minimal automaton are at least as good as which others.
#pragma once

#include "logic/automata/automaton.hpp"

namespace hedgerow::logic {

class StateOrder {
 public:
  /// The automaton's table must outlive it.
  StateOrder(const TrackAutomaton& automaton, Allowance& allowance);

  /// True only if, for each letter, every context that accepts the state from `a` accepts the one
  /// from `b`. In a large automaton it knows no more than that the sink is the worst state.
  bool is_below(Bdd a, Bdd b, Allowance& allowance);
  /// The state that every context accepts, or kNone.
  [[nodiscard]] Id accepting_sink() const { return accepting_sink_; }

 private:
  [[nodiscard]] bool is_state_below(Id a, Id b) const;
  bool refine(std::vector<bool>& order, bool is_left, Allowance& allowance);
  [[nodiscard]] Id find_accepting_sink(const TrackAutomaton& automaton) const;

  const TransitionTable& table_;
  Id accepting_sink_;
  /// Square matrices over the classes, or empty.
  std::vector<bool> left_;
  std::vector<bool> right_;
  symbolic::ComputedTable compared_;
};

}  // namespace hedgerow::logic
