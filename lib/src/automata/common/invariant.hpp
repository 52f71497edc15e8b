// Why every input of a left automaton is also one of a right automaton, as plain data. The engines
// fill it in, and lib/src/proofs writes and checks it; docs/proofs.md has the conditions.
// For emptiness the right automaton has no state. For universality the left one has the one state
// "any", and accepts everything.
#pragma once

#include <utility>
#include <variant>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// For ranked automata. A tree that leads to a left state leads to all right states of one of that
/// state's pairs.
struct RankedInvariant {
  struct Pair {
    Id left;
    /// Sorted.
    std::vector<Id> right;
  };
  std::vector<Pair> pairs;
};

/// For the nested kinds. A context is a way to start a well-matched word: in one left state, and in
/// groups of right states, its origins. If such a word leads from there to a left state, that state
/// has a pair in the context. The word leads to each right state of the pair from some state of the
/// origin that the pair lists it with.
struct SummaryInvariant {
  /// Right states as (origin, state), sorted.
  using Runs = std::vector<std::pair<Id, Id>>;
  struct Call {
    /// kNone is a label that neither automaton lists.
    Id label;
    Id context;
  };
  struct Pair {
    Id left;
    Runs right;
    /// The contexts that the calls from `left` open, one for each label and left target.
    std::vector<Call> calls;
  };
  struct Context {
    Id left;
    /// The origins are numbered from 0, and none is empty.
    Runs origins;
    std::vector<Pair> pairs;
  };
  /// Context 0 is the empty stack. Its `left` is kNone and its `origins` are not listed: it starts
  /// in each initial left state, and its one origin is the initial right states. On trees it has
  /// only the pairs before the root.
  std::vector<Context> contexts;
};

/// For the nested kinds. The right side of a pair of states can follow each step of the left side,
/// to another pair of states. A call pushes a pair of symbols, and a return must work for each pair
/// of symbols. Steps to dead states need not be followed, and a dead initial state needs no pair.
struct SimulationInvariant {
  std::vector<std::pair<Id, Id>> states;
  std::vector<std::pair<Id, Id>> symbols;
  /// Left states that are not final, and whose rules all lead to dead states.
  std::vector<Id> dead;
};

struct Invariant {
  /// The names of the ids in `body`. A pfa's stack symbols are its states.
  ///
  /// If the left automaton reads words and the right one trees, the right one counts as an nwa.
  /// That has the states "before q", "inside q" and "after q" for each q, and the proof is a
  /// SummaryInvariant, which names no stack symbol.
  Names left_states;
  Names right_states;
  Names left_symbols;
  Names right_symbols;
  Names labels;
  std::variant<RankedInvariant, SummaryInvariant, SimulationInvariant> body;
};

}  // namespace hedgerow
