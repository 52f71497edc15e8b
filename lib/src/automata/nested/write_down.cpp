#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"
#include "core/text.hpp"

namespace hedgerow::nested {
namespace {

// Stands between a system and the search: it asks the system once for each move, and keeps the
// answers as rules.
class Recorder final : public System {
 public:
  Recorder(NamedSystem& system, Nwa::Parts& parts) : system_(system), parts_(parts) {}

  std::vector<Id> initial() override {
    for (const Id state : system_.initial()) parts_.initial.push_back(number(state));
    return parts_.initial;
  }

  bool is_final(Id /*state*/) override { return false; }

  void internals(Id state, std::vector<Move>& out) override {
    if (internals_[state].begin == kNone) {
      internals_[state] = record(
          parts_.internals, [&] { system_.internals(original(state), moves_); },
          [&](const Move& move) {
            return InternalRule{state, move.label, number(move.to)};
          });
    }
    for (const auto& rule : recorded(parts_.internals, internals_[state])) {
      out.push_back({rule.label, rule.to});
    }
  }

  void calls(Id state, std::vector<Move>& out) override {
    if (calls_[state].begin == kNone) {
      calls_[state] = record(
          parts_.calls, [&] { system_.calls(original(state), moves_); },
          [&](const Move& move) {
            return CallRule{state, move.label, symbols_.add({move.push}), number(move.to)};
          });
    }
    for (const auto& rule : recorded(parts_.calls, calls_[state])) {
      out.push_back({rule.label, rule.to, rule.push});
    }
  }

  bool may_return(Id state) override { return system_.may_return(original(state)); }

  void returns(Id state, Id pop, Id label, std::vector<Move>& out) override {
    const Stretch stretch = returns_.get({state, pop, label}, [&] {
      const Id symbol = pop == kNone ? kNone : symbols_[pop][0];
      return record(
          parts_.returns, [&] { system_.returns(original(state), symbol, label, moves_); },
          [&](const Move& move) {
            return ReturnRule{state, pop, move.label, number(move.to)};
          });
    });
    for (const auto& rule : recorded(parts_.returns, stretch)) out.push_back({rule.label, rule.to});
  }

  void finish(Budget& budget, std::vector<Id>* states) {
    for (Id state = 0; state < states_.size(); ++state) {
      budget.tick();
      add_readable_name(parts_.states, system_.state_name(original(state)));
      if (system_.is_final(original(state))) parts_.final.push_back(state);
      if (states != nullptr) states->push_back(original(state));
    }
    for (Id symbol = 0; symbol < symbols_.size(); ++symbol) {
      add_readable_name(parts_.stack, system_.symbol_name(symbols_[symbol][0]));
    }
  }

 private:
  struct Stretch {
    Id begin = kNone;
    Id end = kNone;
  };

  [[nodiscard]] Id original(Id state) const { return states_[state][0]; }

  Id number(Id original) {
    const Id state = states_.add({original});
    internals_.resize(states_.size());
    calls_.resize(states_.size());
    return state;
  }

  template <class Rule, class Ask, class ToRule>
  Stretch record(std::vector<Rule>& rules, Ask ask, ToRule to_rule) {
    moves_.clear();
    ask();
    const Id begin = count(rules);
    for (const Move& move : moves_) rules.push_back(to_rule(move));
    return {begin, count(rules)};
  }

  template <class Rule>
  static std::span<const Rule> recorded(const std::vector<Rule>& rules, Stretch stretch) {
    return {rules.data() + stretch.begin, rules.data() + stretch.end};
  }

  NamedSystem& system_;
  Nwa::Parts& parts_;
  TupleTable<1> states_;
  TupleTable<1> symbols_;
  std::vector<Stretch> internals_;
  std::vector<Stretch> calls_;
  Memo<3, Stretch> returns_;
  std::vector<Move> moves_;
};

}  // namespace

Nwa::Parts write_down(NamedSystem& system, Universe universe, const Nwa::Parts& like,
                      Budget& budget, std::vector<Id>* states) {
  Nwa::Parts parts = over_alphabet_of(like);
  Recorder recorder(system, parts);
  Summaries(recorder, universe, budget).explore_all();
  recorder.finish(budget, states);
  return parts;
}

}  // namespace hedgerow::nested
