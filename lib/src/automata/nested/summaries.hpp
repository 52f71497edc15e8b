// Summary reachability, the one search behind every question and construction on nested words.
//
// Problem: which states can a nested-word automaton reach, and by which shortest word? There are
// infinitely many stacks, so configurations cannot be listed. But what happens between a call and
// its return does not depend on the stack below. So it is explored once, and summed up for every
// caller (Reps, Horwitz and Sagiv, "Precise Interprocedural Dataflow Analysis via Graph
// Reachability").
//
// - A *context* is the state just after a call, or the top level.
// - A *path edge* (context, state) says that a well-matched word leads from the one to the other.
// - A *call group* is the calls into one context that a return cannot tell apart: they push the
//   same symbol, and on trees they have the same label.
// - A *summary* says that the callers of a call group can go on in some state after the return.
//
// Example: s is initial and t final. The rules are
//
//     s --<a, push g--> p      p --b--> q      q --a>, pop g--> t      q --a>, pop h--> s
//
// The search starts with the path edge (top, s). The call opens the context p with the path edge
// (p, p), and s joins the call group (p, g). The letter b gives (p, q). Now q may return. Only the
// rule that pops g fits the call group, which gets the summary t; the rule that pops h is never
// used. The summary takes the caller (top, s) to (top, t), which accepts `<a b a>`. A later caller
// in the same group would get t at once, with no second search of the context.
//
// Invariant: each path edge records a word that leads from its context to its state. Path edges
// are settled in order of the shortest whole prefix that reaches them (Knuth, "A Generalization of
// Dijkstra's Algorithm"), and a settled one's word is a shortest one. So the first accepting path
// edge gives a shortest accepted word. With n states there are O(n²) path edges.
#pragma once

#include <functional>
#include <optional>
#include <queue>

#include "automata/nested/lazy_automaton.hpp"
#include "core/sizes.hpp"
#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/nested_word.hpp"

namespace hedgerow::nested {

class Summaries {
 public:
  /// The context of the empty stack. On trees it holds the initial states alone.
  static constexpr Id kTop = 0;
  /// On trees, the context after the root has closed.
  static constexpr Id kEnd = 1;

  struct Caller {
    Id path_edge;
    LabelId label;
  };
  struct Summary {
    StateId to;
    Id exit;
    LabelId label;
  };
  struct CallGroup {
    Id context;
    StackSymbolId push;
    /// The label that the return must have, or kAnyLabel.
    LabelId label;
    std::vector<Caller> callers;
    std::vector<Summary> summaries;
  };
  struct Context {
    /// The first caller, which ends a shortest prefix of length `distance`.
    Caller opened_by;
    std::uint64_t distance;
    std::vector<Id> call_groups;
    /// Its path edges that may return.
    std::vector<Id> exits;
  };

  Summaries(LazyAutomaton& automaton, Universe universe, Budget& budget);

  /// Explores up to the next accepting path edge and gives it. Gives kNone when nothing is left, or
  /// when the budget has counted `until_work` steps; it can then be called again.
  Id next_accepting(std::uint64_t until_work = kHuge);
  void explore_all();
  [[nodiscard]] bool finished() const { return queue_.empty(); }

  /// A shortest word that reaches `path_edge`.
  [[nodiscard]] NestedWord word_to(Id path_edge, const Names& labels) const;

  [[nodiscard]] Id path_edge_count() const { return keys_.size(); }
  [[nodiscard]] Id context_of(Id path_edge) const { return keys_[path_edge][0]; }
  [[nodiscard]] StateId state_of(Id path_edge) const { return StateId{keys_[path_edge][1]}; }
  [[nodiscard]] Id find(Id context, Id state) const { return keys_.find({context, state}); }
  [[nodiscard]] Id entry_of(Id context) const { return entries_[context - kEnd - 1][0]; }
  [[nodiscard]] Id context_entered_in(Id state) const { return entries_.find({state}) + kEnd + 1; }
  [[nodiscard]] bool is_accepting(Id path_edge) const;
  /// The context that a call made in `context` returns to.
  [[nodiscard]] Id after_return(Id context) const {
    return universe_ == Universe::Trees && context == kTop ? kEnd : context;
  }
  [[nodiscard]] const std::vector<Context>& contexts() const { return contexts_; }
  [[nodiscard]] const std::vector<CallGroup>& call_groups() const { return call_groups_; }

 private:
  // The last step of the shortest word known: a letter, or a call, an inner word and a return.
  struct Derivation {
    std::uint64_t length = 0;
    Id before = kNone;
    Letter last{};
    Id inner = kNone;
    LabelId call_label{};
  };
  struct QueueEntry {
    std::uint64_t distance;
    Id weight;
    Id path_edge;
    auto operator<=>(const QueueEntry&) const = default;
  };

  void relax(Id context, StateId state, const Derivation& derivation);
  void expand(Id path_edge);
  void process_call(Id path_edge, const Transition& call);
  void process_return(Id exit, Id call_group);
  void apply_summary(Caller caller, Summary summary);

  LazyAutomaton& automaton_;
  Universe universe_;
  Budget& budget_;
  TupleTable<2> keys_;
  std::vector<Derivation> derivations_;
  std::vector<bool> settled_;
  std::priority_queue<QueueEntry, std::vector<QueueEntry>, std::greater<>> queue_;
  TupleTable<1> entries_;
  std::vector<Context> contexts_;
  TupleTable<3> call_group_keys_;
  std::vector<CallGroup> call_groups_;
  TupleTable<2> summary_keys_;
  std::vector<Transition> transitions_;
  std::vector<Transition> returns_;
};

/// A shortest input that `automaton` accepts, over `labels`.
std::optional<NestedWord> shortest_accepted(LazyAutomaton& automaton, Universe universe,
                                            const Names& labels, Budget& budget);

/// The reachable part of `automaton`, with the labels and alphabets of `like`. A return rule is
/// made only for a state and a stack symbol that can occur together. `states` gets the automaton's
/// state for each of the result's.
Nwa::Parts materialize(NamedLazyAutomaton& automaton, Universe universe, const Nwa::Parts& like,
                       Budget& budget, std::vector<Id>* states = nullptr);

}  // namespace hedgerow::nested
