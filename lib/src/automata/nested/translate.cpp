#include "automata/nested/translate.hpp"

#include <fmt/core.h>

#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"
#include "core/text.hpp"

namespace hedgerow::nested {
namespace {

// Views an automaton through states (state, note), for translations that remember something.
class Annotated : public NamedLazyAutomaton {
 public:
  explicit Annotated(Nwa nwa) : nwa_(std::move(nwa)) {}

  std::vector<Id> initial() override {
    std::vector<Id> states;
    for (const Id state : nwa_.parts().initial) states.push_back(noted(state, kNone));
    return states;
  }
  bool may_return(StateId state) override { return !nwa_.returns_from(plain(state)).empty(); }
  [[nodiscard]] StateId plain(Id state) const { return StateId{states_[state][0]}; }

 protected:
  StateId noted(Id state, Id note) { return StateId{states_.add({state, note})}; }
  [[nodiscard]] Id note(Id state) const { return states_[state][1]; }
  [[nodiscard]] const Nwa& nwa() const { return nwa_; }

 private:
  Nwa nwa_;
  TupleTable<2> states_;
};

// The note is the symbol on top of the stack. The paper guesses the next one to be pushed instead,
// which loses determinism.
class TopInState final : public Annotated {
 public:
  using Annotated::Annotated;

  bool is_final(StateId state) override { return nwa().is_final(plain(state)); }

  void internals(StateId state, std::vector<Transition>& out) override {
    for (const auto& rule : nwa().internals_from(plain(state))) {
      out.push_back({LabelId{rule.label}, noted(rule.to, note(state))});
    }
  }

  void calls(StateId state, std::vector<Transition>& out) override {
    for (const auto& rule : nwa().calls_from(plain(state))) {
      out.push_back(
          {LabelId{rule.label}, noted(rule.to, rule.push), StackSymbolId{state.untyped()}});
    }
  }

  void returns(StateId state, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override {
    for (const auto& rule : returns_for(nwa(), plain(state), StackSymbolId{note(state)}, label)) {
      out.push_back({LabelId{rule.label}, noted(rule.to, pop == kEmptyStack ? kNone : note(pop))});
    }
  }

  std::string state_name(StateId state) override {
    const Nwa::Parts& parts = nwa().parts();
    return fmt::format("({},{})", parts.states[plain(state)],
                       note(state) == kNone ? "⊥" : parts.stack[note(state)]);
  }
  std::string symbol_name(StackSymbolId symbol) override {
    return state_name(StateId{symbol.untyped()});
  }
};

// The note says where the run is: before the root (kNone), inside it or after it. A stack symbol
// also holds the label, and whether it is the root's.
class TreeShape final : public Annotated {
 public:
  using Annotated::Annotated;

  bool is_final(StateId state) override {
    return note(state) == kAfter && nwa().is_final(plain(state));
  }
  void internals(StateId /*state*/, std::vector<Transition>& /*out*/) override {}

  void calls(StateId state, std::vector<Transition>& out) override {
    if (note(state) == kAfter) return;
    const Id back_to = note(state) == kInside ? kInside : kAfter;
    for (const auto& rule : nwa().calls_from(plain(state))) {
      out.push_back({LabelId{rule.label}, noted(rule.to, kInside),
                     StackSymbolId{symbols_.add({rule.push, rule.label, back_to})}});
    }
  }

  void returns(StateId state, StackSymbolId pop, LabelId /*label*/,
               std::vector<Transition>& out) override {
    if (pop == kEmptyStack) return;
    const auto [symbol, label, back_to] = symbols_[pop];
    for (const auto& rule :
         returns_for(nwa(), plain(state), StackSymbolId{symbol}, LabelId{label})) {
      out.push_back({LabelId{label}, noted(rule.to, back_to)});
    }
  }

  std::string state_name(StateId state) override {
    const std::string_view name = nwa().parts().states[plain(state)];
    if (note(state) == kInside) return std::string(name);
    return fmt::format("({},{})", name, note(state) == kAfter ? "end" : "start");
  }

  [[nodiscard]] std::string name_with_place(Id state) const {
    const char* outside = note(state) == kAfter ? "after" : "before";
    return fmt::format("{} {}", note(state) == kInside ? "inside" : outside,
                       nwa().parts().states[plain(state)]);
  }

  std::string symbol_name(StackSymbolId pushed) override {
    const auto [symbol, label, back_to] = symbols_[pushed];
    return fmt::format("({},{}{})", nwa().parts().stack[symbol], nwa().parts().labels[label],
                       back_to == kAfter ? ",root" : "");
  }

 private:
  static constexpr Id kInside = 0;
  static constexpr Id kAfter = 1;
  TupleTable<3> symbols_;
};

// Renames each stack symbol to the one state that pushes it, if states and symbols pair up so.
bool use_states_as_symbols(Nwa::Parts& parts) {
  std::vector<Id> state_for(parts.stack.size(), kNone);
  std::vector<Id> symbol_for(parts.states.size(), kNone);
  for (const CallRule& rule : parts.calls) {
    if (state_for[rule.push] == kNone && symbol_for[rule.from] == kNone) {
      state_for[rule.push] = rule.from;
      symbol_for[rule.from] = rule.push;
    }
    if (state_for[rule.push] != rule.from) return false;
  }
  for (Id symbol = 0; symbol < parts.stack.size(); ++symbol) {
    const Id namesake = parts.states.find(parts.stack[symbol]);
    if (state_for[symbol] == kNone && namesake != kNone && symbol_for[namesake] == kNone) {
      state_for[symbol] = namesake;
    }
  }
  std::erase_if(parts.returns, [&](const ReturnRule& rule) {
    return rule.pop != kNone && state_for[rule.pop] == kNone;
  });
  for (CallRule& rule : parts.calls) rule.push = rule.from;
  for (ReturnRule& rule : parts.returns)
    rule.pop = rule.pop == kEmptyStack ? kNone : state_for[rule.pop];
  parts.stack = parts.states;
  return true;
}

Nwa::Parts weak_parts(const Nwa& nwa, Universe universe, Selection& selection, Budget& budget) {
  if (Nwa::Parts parts = nwa.parts(); use_states_as_symbols(parts)) return parts;
  budget.begin("making the automaton weak");
  TopInState automaton(nwa);
  std::vector<Id> originals;
  Nwa::Parts parts = materialize(automaton, universe, nwa.parts(), budget, &originals);
  use_states_as_symbols(parts);
  const Rows<Id> copies(nwa.parts().states.size(), [&](auto put) {
    for (Id state = 0; state < originals.size(); ++state)
      put(automaton.plain(originals[state]), state);
  });
  const std::size_t arity = selection.empty() ? 0 : selection.front().size();
  for (std::size_t place = 0; place < arity; ++place) {
    for (std::vector<Id> tuple : std::exchange(selection, {})) {
      for (const Id copy : copies[tuple[place]]) {
        budget.tick();
        tuple[place] = copy;
        selection.push_back(tuple);
      }
    }
  }
  return parts;
}

}  // namespace

Sta sta_of(const Pfa& pfa, Budget& budget) {
  const Pfa::Parts& from = pfa.parts();
  Nwa::Parts parts;
  parts.states = parts.stack = from.states;
  parts.labels = from.labels;
  parts.initial = from.initial;
  parts.final = from.final;
  for (const DownRule& down : from.downs) {
    parts.calls.push_back({down.from, down.label, down.from, down.to});
  }
  for (const UpRule& up : from.ups) {
    for (const SideRule& side :
         where(std::span(from.sides), &SideRule::node_state, up.node_state)) {
      budget.tick();
      parts.returns.push_back({up.from, side.from, up.label, side.to});
    }
  }
  return Sta(std::move(parts), pfa.selection());
}

Pfa pfa_of(const Sta& sta, Budget& budget) {
  const Sta weak = weakened(sta, budget);
  const Nwa::Parts& from = weak.parts();
  Pfa::Parts parts{from.states, {}, from.labels, from.initial, from.final, {}, {}, {}};
  for (const CallRule& rule : from.calls) parts.downs.push_back({rule.from, rule.label, rule.to});
  TupleTable<2> node_states;
  for (const ReturnRule& rule : from.returns) {
    const Id node_state = node_states.add({rule.label, rule.from});
    if (node_state == parts.node_states.size()) {
      add_readable_name(parts.node_states,
                        fmt::format("({},{})", from.labels[rule.label], from.states[rule.from]));
      parts.ups.push_back({rule.from, rule.label, node_state});
    }
    parts.sides.push_back({node_state, rule.pop, rule.to});
  }
  return Pfa(std::move(parts), weak.selection());
}

Sta weakened(const Sta& sta, Budget& budget) {
  Selection selection = sta.selection();
  Nwa::Parts parts = weak_parts(sta.rules(), Universe::Trees, selection, budget);
  return Sta(std::move(parts), std::move(selection));
}

Nwa weakened(const Nwa& nwa, Budget& budget) {
  Selection none;
  return Nwa(weak_parts(nwa, Universe::Words, none, budget));
}

Nwa trees_only(const Nwa& rules, Budget& budget, Names* places) {
  budget.begin("translating to nested words");
  TreeShape automaton(rules);
  std::vector<Id> states;
  Nwa words(materialize(automaton, Universe::Words, rules.parts(), budget, &states));
  if (places != nullptr) {
    for (const Id state : states) places->add(automaton.name_with_place(state));
  }
  return words;
}

Sta trees_of(const Nwa& nwa) {
  Nwa::Parts parts = nwa.parts();
  std::vector<bool> on_trees(parts.labels.size(), false);
  for (const Id label : parts.call_labels) on_trees[label] = contains(parts.return_labels, label);
  const Renaming label = Renaming::keeping(parts.labels, on_trees);
  parts.labels = label.names();
  if (parts.labels.find(kOtherLabels) != kNone) {
    throw Error("the NWA has the label \"*\", which in an STA or PFA means every other label",
                "rename it");
  }
  const auto relabel = [&](auto& rules) {
    for (auto& rule : rules) rule.label = label(rule.label);
    std::erase_if(rules, [](const auto& rule) { return rule.label == kNone; });
  };
  relabel(parts.calls);
  relabel(parts.returns);
  parts.internals.clear();
  std::erase_if(parts.returns, [](const ReturnRule& rule) { return rule.pop == kEmptyStack; });
  return Sta(std::move(parts));
}

}  // namespace hedgerow::nested
