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

bool Difference::is_final(Id state) {
  return left_.is_final(left_of(state)) && !right_.has_final(set_of(state));
}

void Difference::internals(Id state, std::vector<Transition>& out) {
  for (const auto& rule : left_.internals_from(left_of(state))) {
    out.push_back({rule.label, pair(rule.to, right_.internal(set_of(state), rule.label))});
  }
}

void Difference::calls(Id state, std::vector<Transition>& out) {
  const Id set = set_of(state);
  for (const auto& rule : left_.calls_from(left_of(state))) {
    const SubsetConstruction::CallResult entered = right_.call(set, rule.label);
    out.push_back({rule.label, pair(rule.to, entered.set),
                   symbols_.add({rule.push, on_trees_ ? set : entered.frame})});
  }
}

void Difference::returns(Id state, Id pop, Id label, std::vector<Transition>& out) {
  const auto [symbol, stored] = pop == kNone ? std::array{kNone, kNone} : symbols_[pop];
  for (const auto& rule : returns_for(left_, left_of(state), symbol, label)) {
    const Id frame = on_trees_ ? right_.call(stored, label).frame : stored;
    out.push_back({rule.label, pair(rule.to, right_.ret(set_of(state), frame, rule.label))});
  }
}

std::string Difference::state_name(Id state) {
  return fmt::format("({},{})", left_.parts().states[left_of(state)],
                     right_.set_name(set_of(state)));
}

std::string Difference::symbol_name(Id symbol) {
  const auto [left, stored] = symbols_[symbol];
  return fmt::format("({},{})", left_.parts().stack[left],
                     on_trees_ ? right_.set_name(stored) : right_.frame_name(stored));
}

}  // namespace hedgerow::nested
