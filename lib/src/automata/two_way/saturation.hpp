// Turns a two-way automaton into a one-way one by resolution (Comon-Lundh, Jacquemard and Perrin,
// "Tree Automata with Memory, Visibility and Structural Constraints").
//
// A *fact* is a one-way clause: a conjunction holds on the leaf, or on every tree h(y1, y2) whose
// children satisfy two other conjunctions. A *move* says that a state holds wherever a conjunction
// does. A move hands its conjunction's facts to its state; a pop turns a fact into a move; and the
// facts of a conjunction are products of the facts of its atoms. A fact is settled only once both
// its children's conjunctions have trees, so a conjunction has a tree as soon as it has a fact.
//
// With no comparisons every conjunction is one state, a fact is a state with the push that made its
// tree's top, and the method is polynomial. Otherwise it is exponential at worst, so short
// conjunctions go first and products are made only while something waits for them.
#pragma once

#include <deque>
#include <queue>

#include "automata/two_way/conjunctions.hpp"
#include "core/graph.hpp"
#include "core/sizes.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::two_way {

class Saturation {
 public:
  /// In place of a symbol: the leaf, and every symbol.
  static constexpr Id kLeaf = kNone;
  static constexpr Id kAny = kNone - 1;

  struct Form {
    Id symbol;
    Id left;
    Id right;
  };

  enum class Cause : std::uint8_t {
    Given,        ///< the clause `a`
    Moved,        ///< the fact `a`, by the move `b`
    PoppedEmpty,  ///< the fact `a`, by the clause `b`
    Product,      ///< the facts `a` and `b`
    Shaped,       ///< the fact `a`, with its symbols forgotten
    Negation,     ///< the meaning of `not m`
  };

  struct Fact {
    Id conjunction;
    Form form;
    Cause cause;
    Id a = kNone;
    Id b = kNone;
    /// The clauses that a proof uses, apart from those for the children.
    std::uint64_t steps = 0;
    bool closed = false;
  };

  struct Move {
    Id from;
    Id clause;
    /// For a pop, the fact that it was resolved with. For an `Apart`, the conjunction that gives
    /// its second state a second tree, or kNone.
    Id with;
    std::uint64_t steps;
    /// The same for all moves between one conjunction and one state.
    Id key = kNone;
  };

  /// Only the clauses that `usable` marks take part. With `keep_premises`, every inference is
  /// recorded for `dependencies`.
  Saturation(const Automaton& automaton, const std::vector<bool>& usable, Budget& budget,
             bool keep_premises = false);

  /// Works until one more state has a tree, and gives it. Gives kNone when nothing is left, or when
  /// the budget has counted `until_work` steps.
  Id next_inhabited(std::uint64_t until_work = kHuge);
  /// Says whether it got to the end.
  bool saturate(std::uint64_t until_work = kHuge);
  [[nodiscard]] bool finished() const { return queue_.empty() && news_.empty(); }
  /// Makes further work find all the facts of `conjunction`, and not just one.
  void want_all(Id conjunction);

  [[nodiscard]] const Automaton& automaton() const { return automaton_; }
  [[nodiscard]] const Conjunctions& conjunctions() const { return conjunctions_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const Fact& fact(Id id) const { return facts_[id]; }
  [[nodiscard]] const Move& move(Id id) const { return moves_[id]; }
  /// The settled facts, oldest first. A conjunction's own tree is that of its first one.
  [[nodiscard]] const std::vector<Id>& facts_of(Id conjunction) const {
    return nodes_[conjunction].facts;
  }
  [[nodiscard]] bool is_inhabited(Id conjunction) const { return !facts_of(conjunction).empty(); }

  struct Dependencies {
    /// The clauses that some proof for one of the goals is known to use.
    std::vector<bool> used;
    /// Whether there are known to be proofs of any size.
    bool unbounded;
  };
  /// Exact for a finished automaton with no comparisons; otherwise it may miss proofs.
  [[nodiscard]] Dependencies dependencies(const std::vector<Id>& goals) const;

 private:
  // What is known of one conjunction.
  struct Node {
    std::vector<Id> facts;
    std::vector<Id> moves;
    // It is the product of all but its last atom, and that atom; the facts of each already paired.
    std::array<Id, 2> factors{kNone, kNone};
    std::array<Id, 2> paired{0, 0};
    std::vector<Id> products;
    // Facts that wait for a tree of it, or for someone to want them; clauses that wait for a tree.
    std::vector<Id> blocked;
    std::vector<Id> parked;
    std::vector<Id> clauses;
    Id term = kNone;
    std::uint64_t size = 0;
    bool demanded = false;
    bool wants_all = false;
    bool product_due = false;
  };
  struct Shelf {
    std::vector<Id> facts;
    std::vector<Id> pops;
  };
  enum class Job : std::uint8_t { Settle, Multiply, Activate };
  struct Task {
    Id rank;
    std::uint64_t size;
    Job job;
    Id subject;
    auto operator<=>(const Task&) const = default;
  };
  enum class Vertex : Id { Fact, Move, Tree, Clause };

  Node& node(Id conjunction);
  Shelf& shelf(Id conjunction, Id symbol);
  void depend(Vertex kind, Id id, Vertex on_kind, Id on);

  void offer(const Fact& fact);
  void schedule(Id fact);
  [[nodiscard]] std::uint64_t size_of(const Fact& fact) const;
  [[nodiscard]] Id rank_of(const Fact& fact) const;
  void try_to_settle(Id id);
  bool is_subsumed(const Fact& fact);
  void settle(Id id);
  void inhabit(Id id);

  void start(Id clause);
  void start_apart(Id clause);
  void pop(Id fact, Id clause);
  void propose(Move move);
  bool is_implied(const Move& move);
  void activate(Id move);
  void hand_over(Id fact, Id move);

  void demand(Id conjunction);
  void define_not(Id conjunction, Id term);
  void add_shape(Id fact);
  void schedule_product(Id conjunction);
  void multiply(Id conjunction);

  const Automaton& automaton_;
  Budget& budget_;
  bool keep_premises_;
  Conjunctions conjunctions_;
  Terms terms_;
  // References into these outlive additions.
  std::deque<Node> nodes_;
  std::deque<Shelf> shelves_;
  TupleTable<2> shelf_keys_;
  std::vector<Fact> facts_;
  TupleTable<4> fact_keys_;
  std::vector<Move> moves_;
  TupleTable<2> move_keys_;
  std::vector<std::uint64_t> fewest_steps_;
  std::vector<std::uint8_t> missing_;
  std::vector<Id> shape_node_;
  std::priority_queue<Task, std::vector<Task>, std::greater<>> queue_;
  std::deque<Id> news_;
  std::vector<Edge> premises_;
};

}  // namespace hedgerow::two_way
