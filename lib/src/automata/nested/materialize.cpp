#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"
#include "core/text.hpp"

namespace hedgerow::nested {
namespace {

// Stands between an automaton and the search: it asks the automaton once for each transition, and
// keeps the answers as rules.
class RuleRecorder final : public LazyAutomaton {
 public:
  RuleRecorder(NamedLazyAutomaton& automaton, Nwa::Parts& parts)
      : automaton_(automaton), parts_(parts) {}

  std::vector<Id> initial() override {
    for (const Id state : automaton_.initial()) parts_.initial.push_back(number(state));
    return parts_.initial;
  }

  bool is_final(StateId /*state*/) override { return false; }

  void internals(StateId state, std::vector<Transition>& out) override {
    if (internals_[state].begin == kNone) {
      internals_[state] = record(
          parts_.internals, [&] { automaton_.internals(original(state), transitions_); },
          [&](const Transition& transition) {
            return InternalRule{state, transition.label, number(transition.to)};
          });
    }
    for (const auto& rule : recorded(parts_.internals, internals_[state])) {
      out.push_back({LabelId{rule.label}, StateId{rule.to}});
    }
  }

  void calls(StateId state, std::vector<Transition>& out) override {
    if (calls_[state].begin == kNone) {
      calls_[state] = record(
          parts_.calls, [&] { automaton_.calls(original(state), transitions_); },
          [&](const Transition& transition) {
            return CallRule{state, transition.label, symbols_.add({transition.push}),
                            number(transition.to)};
          });
    }
    for (const auto& rule : recorded(parts_.calls, calls_[state])) {
      out.push_back({LabelId{rule.label}, StateId{rule.to}, StackSymbolId{rule.push}});
    }
  }

  bool may_return(StateId state) override { return automaton_.may_return(original(state)); }

  void returns(StateId state, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override {
    const RuleRange range = returns_.get({state, pop, label}, [&] {
      const StackSymbolId symbol =
          pop == kEmptyStack ? kEmptyStack : StackSymbolId{symbols_[pop][0]};
      return record(
          parts_.returns, [&] { automaton_.returns(original(state), symbol, label, transitions_); },
          [&](const Transition& transition) {
            return ReturnRule{state, pop, transition.label, number(transition.to)};
          });
    });
    for (const auto& rule : recorded(parts_.returns, range))
      out.push_back({LabelId{rule.label}, StateId{rule.to}});
  }

  void finish(Budget& budget, std::vector<Id>* states) {
    for (Id state = 0; state < states_.size(); ++state) {
      budget.tick();
      add_readable_name(parts_.states, automaton_.state_name(original(state)));
      if (automaton_.is_final(original(state))) parts_.final.push_back(state);
      if (states != nullptr) states->push_back(original(state));
    }
    for (Id symbol = 0; symbol < symbols_.size(); ++symbol) {
      add_readable_name(parts_.stack, automaton_.symbol_name(StackSymbolId{symbols_[symbol][0]}));
    }
  }

 private:
  struct RuleRange {
    Id begin = kNone;
    Id end = kNone;
  };

  [[nodiscard]] StateId original(Id state) const { return StateId{states_[state][0]}; }

  Id number(Id original) {
    const Id state = states_.add({original});
    internals_.resize(states_.size());
    calls_.resize(states_.size());
    return state;
  }

  template <class Rule, class Ask, class ToRule>
  RuleRange record(std::vector<Rule>& rules, Ask ask, ToRule to_rule) {
    transitions_.clear();
    ask();
    const Id begin = count(rules);
    for (const Transition& transition : transitions_) rules.push_back(to_rule(transition));
    return {begin, count(rules)};
  }

  template <class Rule>
  static std::span<const Rule> recorded(const std::vector<Rule>& rules, RuleRange range) {
    return {rules.data() + range.begin, rules.data() + range.end};
  }

  NamedLazyAutomaton& automaton_;
  Nwa::Parts& parts_;
  TupleTable<1> states_;
  TupleTable<1> symbols_;
  std::vector<RuleRange> internals_;
  std::vector<RuleRange> calls_;
  Memo<3, RuleRange> returns_;
  std::vector<Transition> transitions_;
};

}  // namespace

Nwa::Parts materialize(NamedLazyAutomaton& automaton, Universe universe, const Nwa::Parts& like,
                       Budget& budget, std::vector<Id>* states) {
  Nwa::Parts parts = over_alphabet_of(like);
  RuleRecorder recorder(automaton, parts);
  Summaries(recorder, universe, budget).explore_all();
  recorder.finish(budget, states);
  return parts;
}

}  // namespace hedgerow::nested
