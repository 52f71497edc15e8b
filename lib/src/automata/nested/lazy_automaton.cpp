#include "automata/nested/lazy_automaton.hpp"

#include "core/tables.hpp"

namespace hedgerow::nested {

std::span<const ReturnRule> returns_for(const Nwa& nwa, Id state, Id pop, Id label) {
  const auto rules = where(nwa.returns_from(state), &ReturnRule::pop, pop);
  return label == kNone ? rules : where(rules, &ReturnRule::label, label);
}

void ExplicitAutomaton::internals(Id state, std::vector<Transition>& out) {
  for (const InternalRule& rule : nwa_.internals_from(state)) out.push_back({rule.label, rule.to});
}

void ExplicitAutomaton::calls(Id state, std::vector<Transition>& out) {
  for (const CallRule& rule : nwa_.calls_from(state)) {
    out.push_back({rule.label, rule.to, rule.push});
  }
}

void ExplicitAutomaton::returns(Id state, Id pop, Id label, std::vector<Transition>& out) {
  for (const ReturnRule& rule : returns_for(nwa_, state, pop, label)) {
    out.push_back({rule.label, rule.to});
  }
}

}  // namespace hedgerow::nested
