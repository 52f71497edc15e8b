#include "automata/nested/difference.hpp"

#include <fmt/core.h>

namespace hedgerow::nested {

Difference::Difference(Nwa left, Nwa right, Universe universe, Budget& budget)
    : left_(std::move(left)),
      right_(std::move(right), budget),
      on_trees_(universe == Universe::Trees) {}

std::vector<Id> Difference::initial() {
  std::vector<Id> pairs;
  const Id start = right_.start();
  for (const Id state : left_.parts().initial) pairs.push_back(pair(state, start));
  return pairs;
}

bool Difference::is_final(StateId state) {
  return left_.is_final(left_of(state)) && !right_.has_final(set_of(state));
}

void Difference::internals(StateId state, std::vector<Transition>& out) {
  for (const auto& rule : left_.internals_from(left_of(state))) {
    out.push_back(
        {LabelId{rule.label}, pair(rule.to, right_.internal(set_of(state), LabelId{rule.label}))});
  }
}

void Difference::calls(StateId state, std::vector<Transition>& out) {
  const Id set = set_of(state);
  for (const auto& rule : left_.calls_from(left_of(state))) {
    const SubsetConstruction::CallResult entered = right_.call(set, LabelId{rule.label});
    out.push_back({LabelId{rule.label}, pair(rule.to, entered.set),
                   StackSymbolId{symbols_.add({rule.push, on_trees_ ? set : entered.frame})}});
  }
}

void Difference::returns(StateId state, StackSymbolId pop, LabelId label,
                         std::vector<Transition>& out) {
  const auto [symbol, stored] = pop == kEmptyStack ? std::array{kNone, kNone} : symbols_[pop];
  for (const auto& rule : returns_for(left_, left_of(state), StackSymbolId{symbol}, label)) {
    const FrameId frame = on_trees_ ? right_.call(stored, label).frame : FrameId{stored};
    out.push_back({LabelId{rule.label},
                   pair(rule.to, right_.ret(set_of(state), frame, LabelId{rule.label}))});
  }
}

std::string Difference::state_name(StateId state) {
  return fmt::format("({},{})", left_.parts().states[left_of(state)],
                     right_.set_name(set_of(state)));
}

std::string Difference::symbol_name(StackSymbolId symbol) {
  const auto [left, stored] = symbols_[symbol];
  return fmt::format("({},{})", left_.parts().stack[left],
                     on_trees_ ? right_.set_name(stored) : right_.frame_name(FrameId{stored}));
}

}  // namespace hedgerow::nested
