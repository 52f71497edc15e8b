// Which states of a two-way automaton have a tree, and which trees?
//
// For a one-way automaton, a search up from the leaf tells. Here a pop takes a tree apart again, so
// a small tree may be in a state only by way of a larger one, and listing trees never ends.
// Instead, resolution adds clauses until the pops are redundant (Comon-Lundh, Jacquemard and
// Perrin, "Tree Automata with Memory, Visibility and Structural Constraints", Lemma 1). It derives
// two sorts:
//
//   a *fact*, or push clause    C(⊥)   or   C(h(y1, y2)) ⇐ C1(y1), C2(y2)
//   an *ε-move*                 q(y) ⇐ C(y)
//
// C, C1 and C2 are conjunctions of conditions on one tree (conjunctions.hpp), often a single state.
// The facts alone are an ordinary tree automaton, whose states are the conjunctions.
//
// Example. Three clauses build trees, and the fourth pops:
//
//   1. p(⊥)
//   2. q(h(y1, y2)) ⇐ p(y1), p(y2)
//   3. r(k(y1, y2)) ⇐ q(y1), p(y2)
//   4. s(y1) ⇐ r(k(y1, y2)), p(z)
//
// Clauses 1, 2 and 3 become facts in turn, each once its children have trees. Then:
//
//   5. s(y) ⇐ q(y)                    the pop 4 meets the push 3, whose left child is in q
//   6. s(h(y1, y2)) ⇐ p(y1), p(y2)    the ε-move 5 gives s the fact 2 of q
//
// Nothing more follows. So s has just the tree h(⊥, ⊥), and k(h(⊥, ⊥), ⊥) was never built.
//
// Comparisons bring in conjunctions. Put s(y) ⇐ q(y), r(z), y = z in place of 4. That is the ε-move
// s(y) ⇐ q&r(y). The facts of q&r are *products*: a fact of q and a fact of r with one symbol,
// their children's conjunctions joined. Here q pushes only h and r only k, so s has no tree.
//
// Invariant. Every fact and ε-move follows from the automaton's clauses. A derived clause is
// *passive* while it waits in the queue, and takes part in inferences once it is *active*. A fact
// becomes active only when both its children have trees, so a conjunction has a tree as soon as it
// has an active fact. When the queue is empty, the active facts of each state give all its trees.
//
// Cost. With no comparisons every conjunction is one state, and the method is polynomial. Otherwise
// it is exponential at worst, so short conjunctions go first, and products are made only on demand.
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

  /// The trees symbol(y1, y2) whose children satisfy the conjunctions `left` and `right`.
  struct Pattern {
    Id symbol;
    Id left;
    Id right;
  };

  /// The inference that gave a fact, and what its premises `a` and `b` are.
  enum class Cause : std::uint8_t {
    Given,        ///< the clause `a`
    Moved,        ///< the fact `a`, by the move `b`
    PoppedEmpty,  ///< the fact `a`, by the clause `b`
    Product,      ///< the facts `a` and `b`
    Shaped,       ///< the fact `a`, with its symbols forgotten
    Negation,     ///< the meaning of `not m`
  };

  /// A push clause: `conjunction` holds on all trees of `pattern`.
  struct Fact {
    Id conjunction;
    Pattern pattern;
    Cause cause;
    Id a = kNone;
    Id b = kNone;
    /// The clauses that a proof uses, apart from those for the children.
    std::uint64_t steps = 0;
  };

  /// The head of `clause` holds on all trees of the conjunction `from`.
  struct EpsilonMove {
    Id from;
    Id clause;
    /// For a pop, the fact that it was resolved with. For an `Unrelated`, the conjunction that
    /// gives its second state a second tree, or kNone.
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
  [[nodiscard]] bool finished() const { return queue_.empty() && newly_inhabited_.empty(); }
  /// Makes further work find all the facts of `conjunction`, and not just one.
  void demand_all_facts(Id conjunction);

  [[nodiscard]] const Automaton& automaton() const { return automaton_; }
  [[nodiscard]] const Conjunctions& conjunctions() const { return conjunctions_; }
  [[nodiscard]] const Terms& terms() const { return terms_; }
  [[nodiscard]] const Fact& fact(Id id) const { return facts_[id]; }
  [[nodiscard]] const EpsilonMove& move(Id id) const { return moves_[id]; }
  /// The active facts, oldest first. A conjunction's own tree is that of its first one.
  [[nodiscard]] std::span<const Id> facts_of(Id conjunction) const {
    return lists_[data_[conjunction].facts];
  }
  [[nodiscard]] bool is_inhabited(Id conjunction) const {
    return !data_[conjunction].facts.empty();
  }
  /// Whether a usable clause needs two trees to differ.
  [[nodiscard]] bool has_unrelated() const { return has_unrelated_; }

  struct Dependencies {
    /// The clauses that some proof for one of the goals is known to use.
    std::vector<bool> used;
    /// Whether there are known to be proofs of any size.
    bool unbounded;
  };
  /// Exact for a finished automaton with no comparisons; otherwise it may miss proofs.
  [[nodiscard]] Dependencies dependencies(const std::vector<Id>& goals) const;

 private:
  static constexpr std::size_t kFewFacts = 4;

  using List = IdLists::List;

  // What is known of one conjunction.
  struct ConjunctionData {
    List facts;
    List moves;
    // It is the product of all but its last atom, and that atom; the facts of each already paired.
    std::array<Id, 2> factors{kNone, kNone};
    std::array<Id, 2> paired{0, 0};
    List products;
    // Facts that have it as a child, and wait for its first tree.
    List blocked;
    // Its own further facts, which wait until all are demanded.
    List postponed;
    // Clauses that wait for its first tree.
    List clauses;
    // The size of the proof for its first tree, and that tree if any trees must differ.
    std::uint64_t size = 0;
    Id term = kNone;
    bool demanded = false;
    bool all_facts_demanded = false;
    bool product_due = false;
  };
  // The active facts of one conjunction that push one symbol, and the clauses that pop it there.
  // A conjunction that is not a state has these only once it has more than kFewFacts.
  struct BySymbol {
    List facts;
    List pops;
  };
  enum class Job : std::uint8_t { ActivateFact, Multiply, ActivateMove };
  struct Task {
    Id rank;
    std::uint64_t size;
    Job job;
    Id subject;
    auto operator<=>(const Task&) const = default;
  };
  // Of the graph of premises that `dependencies` searches.
  enum class Vertex : Id { Fact, Move, Tree, Clause };

  ConjunctionData& data_of(Id conjunction);
  BySymbol& by_symbol(Id conjunction, Id symbol);
  [[nodiscard]] std::span<const Id> candidates_with(Id conjunction, Id symbol) const;
  void index_by_symbol(Id fact);
  void depend(Vertex kind, Id id, Vertex on_kind, Id on);

  void add_passive_fact(const Fact& fact);
  void schedule(Id fact);
  [[nodiscard]] std::uint64_t size_of(const Fact& fact) const;
  [[nodiscard]] Id rank_of(const Fact& fact) const;
  void try_to_activate_fact(Id id);
  bool is_subsumed(const Fact& fact);
  void activate_fact(Id id);
  void mark_inhabited(Id id);

  void enable_clause(Id clause);
  void enable_unrelated(Id clause);
  void resolve_pop(Id fact, Id clause);
  void add_passive_move(EpsilonMove move);
  bool is_implied(const EpsilonMove& move);
  void activate_move(Id move);
  void resolve_move(Id fact, Id move);

  void demand(Id conjunction);
  void define_not(Id conjunction, Id term);
  void add_shape(Id fact);
  void schedule_product(Id conjunction);
  void multiply(Id conjunction);

  const Automaton& automaton_;
  Budget& budget_;
  bool keep_premises_;
  bool has_unrelated_ = false;
  Conjunctions conjunctions_;
  Terms terms_;
  IdLists lists_;
  // References into these outlive additions.
  StableVector<ConjunctionData> data_;
  StableVector<BySymbol> by_symbol_;
  TupleTable<2> by_symbol_keys_;
  StableVector<Fact> facts_;
  AnchoredIndex<4> fact_keys_;
  // Whether a fact has left the passive set, to become active or as subsumed.
  std::vector<bool> processed_;
  std::vector<EpsilonMove> moves_;
  TupleTable<2> move_keys_;
  std::vector<std::uint64_t> fewest_steps_;
  // For each clause, how many of its two states have no tree yet.
  std::vector<std::uint8_t> empty_premises_;
  // For each state q, the conjunction ~q if that is demanded.
  std::vector<Id> shape_conjunction_;
  // The passive set.
  std::priority_queue<Task, std::vector<Task>, std::greater<>> queue_;
  std::deque<Id> newly_inhabited_;
  std::vector<Edge> premises_;
};

}  // namespace hedgerow::two_way
