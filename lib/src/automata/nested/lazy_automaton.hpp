// What the nested-word algorithms explore: an automaton whose states are made as they are reached.
#pragma once

#include <string>
#include <vector>

#include "automata/common/typed_ids.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// The inputs that count. On `Trees` a return has its call's label, and the word is one call with
/// its return around the rest.
enum class Universe { Words, Trees };

inline constexpr StackSymbolId kEmptyStack{kNone};
inline constexpr LabelId kAnyLabel{kNone};

struct Transition {
  LabelId label;
  StateId to;
  /// For calls only.
  StackSymbolId push{};
};

/// Each function appends its transitions to `out`.
class LazyAutomaton {
 public:
  LazyAutomaton() = default;
  LazyAutomaton(const LazyAutomaton&) = delete;
  LazyAutomaton& operator=(const LazyAutomaton&) = delete;
  virtual ~LazyAutomaton() = default;

  virtual std::vector<Id> initial() = 0;
  virtual bool is_final(StateId state) = 0;
  virtual void internals(StateId state, std::vector<Transition>& out) = 0;
  virtual void calls(StateId state, std::vector<Transition>& out) = 0;
  /// False is a promise that `returns` gives nothing.
  virtual bool may_return(StateId state) = 0;
  /// `pop` may be kEmptyStack, and `label` may be kAnyLabel.
  virtual void returns(StateId state, StackSymbolId pop, LabelId label,
                       std::vector<Transition>& out) = 0;

  /// Whether exploring `state` in `context` is pointless, given those that were `settle`d there.
  virtual bool is_subsumed(Id /*context*/, StateId /*state*/) { return false; }
  virtual void settle(Id /*context*/, StateId /*state*/) {}
  /// Of two states at the same distance, the lighter one is explored first.
  virtual Id weight(StateId /*state*/) { return 0; }
};

/// One that can be materialized. An empty name leaves the state or symbol to be numbered.
class NamedLazyAutomaton : public LazyAutomaton {
 public:
  virtual std::string state_name(StateId state) = 0;
  virtual std::string symbol_name(StackSymbolId symbol) = 0;
};

/// The return rules from `state` that pop `pop`, for one label or for kAnyLabel.
std::span<const ReturnRule> returns_for(const Nwa& nwa, StateId state, StackSymbolId pop,
                                        LabelId label);

/// An automaton whose rules are all listed.
class ExplicitAutomaton final : public LazyAutomaton {
 public:
  explicit ExplicitAutomaton(Nwa nwa) : nwa_(std::move(nwa)) {}

  std::vector<Id> initial() override { return nwa_.parts().initial; }
  bool is_final(StateId state) override { return nwa_.is_final(state); }
  void internals(StateId state, std::vector<Transition>& out) override;
  void calls(StateId state, std::vector<Transition>& out) override;
  bool may_return(StateId state) override { return !nwa_.returns_from(state).empty(); }
  void returns(StateId state, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override;

 private:
  Nwa nwa_;
};

}  // namespace hedgerow::nested
