// What the operations give back, the same for every kind of automaton.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "hedgerow/core/input.hpp"

namespace hedgerow {

/// The verdict on one input.
struct RunResult {
  bool accepted = false;
  /// For a rejection: where the last run died, and what would have been accepted there.
  std::string reason;
  /// The event, letter or node at which the last run died, counted from 1 in document order.
  std::optional<std::uint64_t> died_at;
  /// What a run could have read there.
  std::vector<std::string> expected;

  /// Whether the input is accepted.
  explicit operator bool() const { return accepted; }
};

/// The answer to a question about languages.
struct Answer {
  bool yes = true;
  /// Every "no" has one, and membership has confirmed it.
  std::optional<Input> witness;
  /// For two operands: the first accepts the witness and the second does not, or else the reverse.
  bool accepted_by_first = true;
  /// Whether the search for a smaller witness was given up before it was complete.
  bool may_not_be_smallest = false;

  /// Whether the answer is yes.
  explicit operator bool() const { return yes; }
};

/// The sizes and properties of an automaton.
struct Info {
  /// Named counts, starting with "states" and "rules".
  std::vector<std::pair<std::string, std::uint64_t>> sizes;
  bool deterministic = false;
  /// No run ever gets stuck on an input over the alphabet.
  bool complete = false;
  /// Whether the language is finite. For a VTAM that may be unknown.
  std::optional<bool> finite = false;
  /// For a ta: read from the root down, it has one initial state at most, and never a choice.
  std::optional<bool> top_down_deterministic{};
};

/// How the types of an unranked grammar compete; see docs/grammars.md. Each class includes those
/// before it.
enum class GrammarClass { Local, SingleType, RestrainedCompetition, Regular };

/// The answer to a run-based query.
struct Selected {
  /// A rejected tree has no successful run, and so no tuples.
  RunResult run;
  /// Sorted. Nodes are numbered in document order from 0.
  std::vector<std::vector<Id>> tuples;
};

struct DerivationStep {
  std::string clause;
  std::string reason;
  /// Indices of earlier steps.
  std::vector<Id> premises;
};

/// A proof by resolution.
struct Derivation {
  std::vector<DerivationStep> steps;
  /// This many steps come first, and are the automaton's rules as clauses.
  std::size_t given = 0;
  /// The step that gives a final state a memory, or kNone if there is none.
  Id decisive = kNone;
  std::string conclusion;
};

}  // namespace hedgerow
