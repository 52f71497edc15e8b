// Automata whose states are built only when they are needed, after Havlena, Holík, Lengál and
// Vojnar, "Automata Terms in a Lazy WSkS Decision Procedure".
//
// A state of "not ex X: A & B" is a term such as not {(a1, b1), (a2, b0)}, over states of the
// minimal automata A and B. If a1 is as good as a2 and b1 as good as b0, the second pair is
// subsumed and left out. A transition is a term of the same form that has BDDs in place of a1, b1
// and so on. Fixing its tracks one by one turns it into a state. Equal terms are stored once, so
// this unfolds a BDD of the transition, but only along the paths that somebody follows.
#pragma once

#include <map>

#include "logic/lazy/state_order.hpp"

namespace hedgerow::logic {

/// An automaton in `AutomataTerms`.
using LazyAutomaton = Id;
/// A state, or a function from letters to states.
using StateTerm = Id;

/// Each function may throw TooLarge or LimitReached, and then keeps the terms built so far.
class AutomataTerms {
 public:
  /// The states that no context accepts and that every context accepts, in all automata.
  static constexpr StateTerm kRejecting = 0;
  static constexpr StateTerm kAccepting = 1;

  AutomataTerms(Reading reading, Allowance allowance);
  [[nodiscard]] Reading reading() const { return reading_; }
  Allowance& allowance() { return allowance_; }

  LazyAutomaton minimal(TrackAutomaton automaton);
  LazyAutomaton complement(LazyAutomaton part) { return add({Kind::Complement, {part}}); }
  LazyAutomaton product(std::vector<LazyAutomaton> parts) {
    return add({Kind::Product, std::move(parts)});
  }
  LazyAutomaton agreement(LazyAutomaton first, LazyAutomaton second) {
    return add({Kind::Agreement, {first, second}});
  }
  LazyAutomaton subsets(LazyAutomaton part, std::vector<Track> projected);

  /// The state of a subtree with no bit set. For WordsDown, the initial state.
  StateTerm outside(LazyAutomaton automaton);
  /// The transition from two states. On words, `right` is kNone.
  StateTerm step(StateTerm left, StateTerm right);
  /// The first track that the term may depend on, or kNone for a state.
  [[nodiscard]] Track top(StateTerm term) const { return tops_[term]; }
  /// The term when its first track has `value`.
  StateTerm child(StateTerm term, Id value);
  bool accepts(StateTerm state);
  /// How many factors of a product do not accept. Any other state is its own only factor.
  Id rejecting_parts(StateTerm state);
  /// True only if, for each letter, `b` is accepted wherever `a` is. Both are of one automaton.
  bool is_subsumed(StateTerm a, StateTerm b);

 private:
  enum class Kind : std::uint8_t { Minimal, Complement, Product, Agreement, Subsets };
  struct Node {
    Kind kind;
    std::vector<LazyAutomaton> parts{};
    /// Of Subsets, sorted.
    std::vector<Track> projected{};
    TrackAutomaton automaton{};
    StateOrder* order = nullptr;
    StateTerm outside = kNone;
  };

  LazyAutomaton add(Node node);
  [[nodiscard]] LazyAutomaton owner(StateTerm term) const { return terms_[term].back(); }
  /// Terms, or the one BDD in a term of a minimal automaton.
  [[nodiscard]] std::span<const Id> arguments(StateTerm term) const {
    return terms_[term].first(terms_[term].size() - 1);
  }
  StateTerm made(LazyAutomaton automaton, std::vector<Id> arguments);
  StateTerm stored(LazyAutomaton automaton, std::vector<Id> arguments, Track top);
  std::vector<StateTerm> members_of(const Node& node, std::vector<StateTerm> waiting);
  void keep_maximal(std::vector<StateTerm>& members);
  StateTerm padded(StateTerm set);
  bool compare(StateTerm a, StateTerm b);

  Reading reading_;
  Allowance allowance_;
  std::vector<Node> nodes_;
  std::map<const TransitionTable*, StateOrder> orders_;
  /// The arguments, and then the automaton.
  SequenceTable<Id> terms_;
  std::vector<Track> tops_;
  std::vector<std::array<StateTerm, 2>> children_;
  TupleTable<2> stepped_;
  std::vector<StateTerm> steps_;
  symbolic::ComputedTable answers_;
};

}  // namespace hedgerow::logic
