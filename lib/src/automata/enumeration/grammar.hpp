// The one form in which all kinds are listed, counted and sampled: a grammar whose productions have
// at most two nonterminals. The ta with the rules a → q and f(q, q, q) → q becomes
//
//   Start = Same(Q)      Q = Node a      Q = Node f (P, Q)      P = Pair(Q, Q)
//
// A derivation with its nonterminals and Same steps left out is a *term*.
//
// Invariant. Each input is spelled by exactly one term. So the grammar of a deterministic automaton
// is unambiguous, and in any other a repeated input shows as a repeated term. Every nonterminal but
// Start derives something, and none derives itself without a gain in size.
#pragma once

#include <optional>
#include <queue>

#include "core/sizes.hpp"
#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/input.hpp"

namespace hedgerow::enumeration {

/// What a production makes of the sequences `left` and `right`, of trees or of letters.
enum class Form : Id {
  Nothing,   ///< The empty sequence.
  Same,      ///< `left`.
  Pair,      ///< `left` and then `right`.
  Node,      ///< A node `label` with the children `left` and `right`.
  Matched,   ///< The call `label`, `left`, and the return `closing`.
  Call,      ///< `left` and then the pending call `label`.
  Internal,  ///< `left` and then the internal letter `label`.
  Return     ///< `left` and then the pending return `label`.
};

/// The nodes or letters that the form itself adds.
inline std::uint64_t size_of(Form form) {
  if (form == Form::Matched) return 2;
  return form >= Form::Node ? 1 : 0;
}

/// A production's right side. If it has one nonterminal, that is `left`.
struct Body {
  Form form;
  Id left = kNone;
  Id right = kNone;
  Id label = kNone;
  Id closing = kNone;
};

struct Production : Body {
  Id head;
};

struct Grammar {
  static constexpr Id kStart = 0;

  Names labels;
  /// Only those that Start can use.
  std::vector<Production> productions;
  /// For each nonterminal, the size of its smallest term, and a lower bound on the rest of an input
  /// that has one of its terms.
  std::vector<std::uint64_t> least_size;
  std::vector<std::uint64_t> least_outside;
  /// For each nonterminal, its productions, and those that have it in their body.
  Rows<Id> productions_of;
  Rows<Id> uses_of;
  /// If it is set, inputs of this size or more may be missing.
  std::optional<std::uint64_t> cut_at;
};

/// Builds the part of a grammar that inputs up to a size need. It hands out the nonterminals in the
/// order of their least size plus their least outside, and the caller adds the productions that
/// each one makes possible (Knuth, "A Generalization of Dijkstra's Algorithm").
class GrammarBuilder {
 public:
  /// Names a nonterminal. The first id says of which sort it is, and is not kNone.
  using Key = std::array<Id, 4>;
  static constexpr Key kStartKey{kNone, kNone, kNone, kNone};

  GrammarBuilder(std::uint64_t most_size, Budget& budget);

  /// Whether `body` is small enough. If it is not, the grammar is cut there.
  bool fits(const Body& body, std::uint64_t outside = 0);
  /// Adds a production if it fits, and says so. A head always comes with the same `outside`.
  bool add(const Key& head, const Body& body, std::uint64_t outside = 0);
  /// The next nonterminal, which is never Start, or kNone.
  Id next();

  [[nodiscard]] Key key(Id nonterminal) const { return keys_[nonterminal]; }
  [[nodiscard]] std::uint64_t outside(Id nonterminal) const {
    return grammar_.least_outside[nonterminal];
  }
  /// The least size plus the least outside.
  [[nodiscard]] std::uint64_t distance(Id nonterminal) const {
    return plus(outside(nonterminal), grammar_.least_size[nonterminal]);
  }

  /// Ends the building.
  Grammar finish(Names labels);

 private:
  using Queued = std::pair<std::uint64_t, Id>;

  [[nodiscard]] std::uint64_t least_size(const Body& body) const;

  std::uint64_t most_size_;
  Budget& budget_;
  Grammar grammar_;
  TupleTable<4> keys_;
  std::vector<bool> handed_out_;
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue_;
};

/// Terms, each stored once.
class Terms {
 public:
  /// The term that `body` makes of the terms `left` and `right`, which are kNone where it has none.
  Id add(const Body& body, Id left, Id right);

  /// The input that `term` spells, with the term's sharing.
  [[nodiscard]] Input input(Id term, const Names& labels, Budget& budget) const;

 private:
  [[nodiscard]] Body body(Id term) const;
  [[nodiscard]] std::vector<Id> brackets_in(Id term, Budget& budget) const;
  [[nodiscard]] std::vector<Id> sequence(Id left, Id right, Budget& budget) const;

  TupleTable<5> terms_;
};

}  // namespace hedgerow::enumeration
