#include "automata/nested/lazy_automaton.hpp"

#include "core/tables.hpp"

namespace hedgerow::nested {

std::span<const ReturnRule> returns_for(const Nwa& nwa, StateId state, StackSymbolId pop,
                                        LabelId label) {
  const auto rules = where(nwa.returns_from(state), &ReturnRule::pop, pop);
  return label == kAnyLabel ? rules : where(rules, &ReturnRule::label, label);
}

void ExplicitAutomaton::internals(StateId state, std::vector<Transition>& out) {
  for (const InternalRule& rule : nwa_.internals_from(state))
    out.push_back({LabelId{rule.label}, StateId{rule.to}});
}

void ExplicitAutomaton::calls(StateId state, std::vector<Transition>& out) {
  for (const CallRule& rule : nwa_.calls_from(state)) {
    out.push_back({LabelId{rule.label}, StateId{rule.to}, StackSymbolId{rule.push}});
  }
}

void ExplicitAutomaton::returns(StateId state, StackSymbolId pop, LabelId label,
                                std::vector<Transition>& out) {
  for (const ReturnRule& rule : returns_for(nwa_, state, pop, label)) {
    out.push_back({LabelId{rule.label}, StateId{rule.to}});
  }
}

}  // namespace hedgerow::nested
