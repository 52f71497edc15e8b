// A deterministic automaton for the candidates of a unary query, built as it is asked for, whose
// states know whether the rest of the document still matters (Gauwin, Niehren and Tison, "Earliest
// Query Answering for Deterministic Nested Word Automata").
//
// A candidate's run starts as a copy of the unmarked run, which keeps only the selecting states
// when the candidate opens. Each level of the stack has a *context*: the subsets from which every
// rest of the document is accepted, and those from which none is.
//
// Example: the query is //a[b], and the candidate is the open a. In its level's context the subset
// "has seen a b" accepts, and "has seen none" is not listed, since a b may still come. The context
// of a child follows from that: each subset in which the child can close leads to one of the two.
// So every subset inside a child b accepts, and the answer is certain as soon as <b> is read.
//
// Contexts need all subsets that any document can reach. If finding them takes too long, contexts
// are empty. A candidate then fails when its runs die, and is accepted when the root closes.
#pragma once

#include <deque>

#include "automata/nested/nwa_view.hpp"
#include "automata/nested/subsets.hpp"

namespace hedgerow::xml::selecting {

/// As bits: what the possible rests of the document lead to.
enum Verdict : std::uint8_t { Selected = 1, Dropped = 2, Undecided = 3 };

class Certainty {
 public:
  /// The runs inside a node that has just opened.
  struct Opened {
    Id unchanged;
    /// The run for which this node is the candidate, if the outer run is the unmarked one.
    Id marked;
    nested::FrameId frame;
  };

  /// `selection` is unary. `effort` bounds the steps of the exploration, and again of all contexts.
  Certainty(const nested::NwaView& view, const Selection& selection, std::uint64_t effort,
            Budget& budget);

  // Runs are given as configurations, which are numbered from 0. Each is a subset with a context.

  /// The unmarked run before the root.
  [[nodiscard]] static Id start() { return 0; }
  Opened open(Id outer, Id letter, bool is_text);
  /// `outer` is the configuration from which the node was opened.
  Id close(Id inner, Id outer, Id letter, bool is_text);
  /// For a candidate's run.
  [[nodiscard]] Verdict verdict(Id configuration) const { return verdicts_[configuration]; }

 private:
  /// A subset, with two flags in the lowest bits.
  using State = Id;
  struct Call {
    State from;
    nested::FrameId frame;
    Id letter;
  };
  struct Vertex {
    bool is_expanded = false;
    /// By one more child.
    std::vector<State> successors;
    std::vector<State> predecessors;
    /// The states in which a node can start whose children lead here.
    std::vector<State> entries;
    /// For such an entry: where the children can lead, and how it is entered.
    std::vector<State> reached;
    std::vector<Call> calls;
  };
  struct Entered {
    State unchanged;
    State marked;
    nested::FrameId frame;
  };

  Entered enter(State from, Id letter);
  State leave(State inner, nested::FrameId frame, Id letter, bool is_text);

  bool explore(State initial);
  void expand(State state);
  void add_entry(const Entered& entered);
  void add_reached(State entry, State state);
  void add_edge(State from, State to);
  Vertex& vertex(State state);
  [[nodiscard]] bool may_explore() const;

  Id context_inside(const Entered& entered, Id letter, Id outer_context);
  [[nodiscard]] Verdict verdict_in(Id context, State state) const;
  Id configuration(State state, Id context);

  Budget& budget_;
  std::uint64_t effort_;
  nested::SubsetConstruction subsets_;
  std::vector<bool> selects_;
  Id text_letter_;
  std::vector<Id> element_letters_;

  // A deque, so that references outlast its growth. It is empty if the exploration was given up.
  std::deque<Vertex> graph_;
  TupleTable<2> reached_;
  TupleTable<2> edges_;
  std::uint64_t calls_ = 0;
  std::uint64_t last_work_ = 0;

  // Each is a sorted list of `pack(state, verdict)`.
  SequenceTable<std::uint64_t> contexts_;
  std::uint64_t context_work_ = 0;
  std::vector<std::uint8_t> outcomes_;
  TupleTable<2> configurations_;
  std::vector<Verdict> verdicts_;
  Memo<3, Opened> openings_;
  Memo<4> closings_;
};

}  // namespace hedgerow::xml::selecting
