// What the nested-word algorithms explore: an automaton whose states are made as they are reached.
#pragma once

#include <string>
#include <vector>

#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// The inputs that count. On `Trees` a return has its call's label, and the word is one call with
/// its return around the rest.
enum class Universe { Words, Trees };

struct Transition {
  Id label;
  Id to;
  /// For calls only.
  Id push = kNone;
};

/// Each function appends its transitions to `out`.
class LazyAutomaton {
 public:
  LazyAutomaton() = default;
  LazyAutomaton(const LazyAutomaton&) = delete;
  LazyAutomaton& operator=(const LazyAutomaton&) = delete;
  virtual ~LazyAutomaton() = default;

  virtual std::vector<Id> initial() = 0;
  virtual bool is_final(Id state) = 0;
  virtual void internals(Id state, std::vector<Transition>& out) = 0;
  virtual void calls(Id state, std::vector<Transition>& out) = 0;
  /// False is a promise that `returns` gives nothing.
  virtual bool may_return(Id state) = 0;
  /// `pop` is kNone on the empty stack, and `label` is kNone for every label.
  virtual void returns(Id state, Id pop, Id label, std::vector<Transition>& out) = 0;

  /// Whether exploring `state` in `context` is pointless, given those that were `settle`d there.
  virtual bool is_subsumed(Id /*context*/, Id /*state*/) { return false; }
  virtual void settle(Id /*context*/, Id /*state*/) {}
  /// Of two states at the same distance, the lighter one is explored first.
  virtual Id weight(Id /*state*/) { return 0; }
};

/// One that can be materialized. An empty name leaves the state or symbol to be numbered.
class NamedLazyAutomaton : public LazyAutomaton {
 public:
  virtual std::string state_name(Id state) = 0;
  virtual std::string symbol_name(Id symbol) = 0;
};

/// The return rules from `state` that pop `pop`, for one label or, with kNone, for all.
std::span<const ReturnRule> returns_for(const Nwa& nwa, Id state, Id pop, Id label);

/// An automaton whose rules are all listed.
class ExplicitAutomaton final : public LazyAutomaton {
 public:
  explicit ExplicitAutomaton(Nwa nwa) : nwa_(std::move(nwa)) {}

  std::vector<Id> initial() override { return nwa_.parts().initial; }
  bool is_final(Id state) override { return nwa_.is_final(state); }
  void internals(Id state, std::vector<Transition>& out) override;
  void calls(Id state, std::vector<Transition>& out) override;
  bool may_return(Id state) override { return !nwa_.returns_from(state).empty(); }
  void returns(Id state, Id pop, Id label, std::vector<Transition>& out) override;

 private:
  Nwa nwa_;
};

}  // namespace hedgerow::nested
