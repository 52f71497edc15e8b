// Deterministic automata for formulas. A letter has one bit for each variable, on that variable's
// track, and transitions are BDDs over the tracks whose terminals are states.
//
// A state is only what its parent can see of it: its class as a left child, its class as a right
// child, and whether it accepts as the root. Transitions are stored by classes, and only those that
// can avoid the sink. Take "each member of X has its left child in A or its right child in B". Four
// states say whether a node is in A and in B, but there are two classes on each side, and so 4
// transitions and not 16. With n such conditions there are 4^n and not 16^n.
#pragma once

#include <memory>

#include "symbolic/bdd.hpp"

namespace hedgerow::logic {

using symbolic::Bdd;
using symbolic::Bdds;

/// Words are read from the root down where that is allowed, since "position 30 is in X" then needs
/// 33 states and not 2^31.
enum class Reading : std::uint8_t { TreesUp, WordsUp, WordsDown };

/// A variable's place in the order of all BDDs. First-order variables come first.
using Track = Id;
inline constexpr Track kFirstSetTrack = Id{1} << 30;
/// This track and the next are first-order, and belong to no variable.
inline constexpr Track kSpareTrack = kFirstSetTrack - 2;

/// State 0 is the rejecting sink, even if nothing reaches it. A child of class 0 leads there. But
/// on words every right class is 0, and stands for the missing child.
struct TransitionTable {
  struct State {
    Id left = 0;
    Id right = 0;
    bool accepts = false;
  };
  struct Entry {
    Id right;
    Bdd targets;
  };

  explicit TransitionTable(Budget& budget) : bdds(budget) {}

  /// For two classes.
  [[nodiscard]] Bdd targets(Id left, Id right) const {
    const std::vector<Entry>& row = rows[left];
    const auto at = std::partition_point(row.begin(), row.end(),
                                         [&](const Entry& entry) { return entry.right < right; });
    return at != row.end() && at->right == right ? at->targets : 0;
  }

  /// Variable i is the automaton's i-th track. The nodes are freed with the table.
  Bdds bdds;
  std::vector<State> states{1};
  /// For each left class, sorted by right class.
  std::vector<std::vector<Entry>> rows{1};
  Id right_count = 1;
  /// The state of a subtree with no bit set. For WordsDown, the initial state.
  Id outside = 0;
  /// Nodes and entries.
  std::uint64_t size = 0;
};

/// It is minimal, and rejects unless each of its first-order tracks has just one position. Nodes
/// with no bit set at the fringe make no difference. A Boolean variable is read at the root.
struct TrackAutomaton {
  Reading reading = Reading::TreesUp;
  /// Sorted.
  std::vector<Track> tracks;
  std::shared_ptr<const TransitionTable> table;

  [[nodiscard]] bool is_empty() const { return table->states.size() == 1; }
  /// The BDD of the states above two states.
  [[nodiscard]] Bdd targets(Id left, Id right) const {
    return table->targets(table->states[left].left, table->states[right].right);
  }
};

/// One operation needed more steps than it was allowed.
struct TooLarge : std::exception {};

/// Counts the steps of one operation, whose memory is at most proportional to them.
class Allowance {
 public:
  Allowance(Budget& budget, std::uint64_t steps) : budget_(&budget), left_(steps) {}
  void spend(std::uint64_t steps = 1) {
    if (steps > left_) throw TooLarge();
    left_ -= steps;
    budget_->tick(steps);
  }
  [[nodiscard]] Budget& budget() const { return *budget_; }

 private:
  Budget* budget_;
  std::uint64_t left_;
};

// Each of these may throw TooLarge or LimitReached.

TrackAutomaton intersection(const TrackAutomaton& a, const TrackAutomaton& b, Allowance allowance);
/// What `a` accepts and `b` does not. `a` must have all first-order tracks of `b`.
TrackAutomaton difference(const TrackAutomaton& a, const TrackAutomaton& b, Allowance allowance);
/// Quantifies the sorted `tracks` existentially.
TrackAutomaton projection(const TrackAutomaton& a, std::span<const Track> tracks,
                          Allowance allowance);
/// `a` with its i-th track on `tracks[i]`. These are distinct, and in any order.
TrackAutomaton renamed(const TrackAutomaton& a, const std::vector<Track>& tracks,
                       Allowance allowance);
/// All states of `table` but the sink must be reachable. Its rows need not be sorted.
std::shared_ptr<const TransitionTable> minimized(TransitionTable table, Budget& budget);

}  // namespace hedgerow::logic
