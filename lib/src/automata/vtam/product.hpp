// Builds the reachable part of the product of two VTAM, for intersection, difference and inclusion
// (Comon-Lundh, Jacquemard and Perrin, Theorem 2). The input symbol fixes the action, so both push
// and pop together: states are pairs, and so are memory symbols.
//
// The trouble is the pops. A pop rule for every pair of states and every pair of memory symbols is
// far too many, above all where the second factor is a subset construction. So we follow which
// pushes can have made the top of each state's memory. Take the product of this automaton with
// itself:
//
//   a → p     f(p, p) → q, push h     g(q, p) → s, pop h
//             f(p, p) → r, push k     g(r, p) → p, pop h
//
// The pushes reach (q,q) with (h,h) on top, (q,r) with (h,k), (r,q) with (k,h) and (r,r) with
// (k,k). Both pops need h, so of the four pairs of pop rules only one is built: g((q,q), (p,p)) →
// (s,s). It uncovers a part that came from (p,p), so (s,s) gets the tops of (p,p), which is the
// empty memory.
//
// Invariant. Once `explore` has got to the end, a state's tops include the top of every memory that
// it can have. They can be more, since tests are not decided here: a rule is built for each
// outcome, and saturation finds out which can happen.
#pragma once

#include <deque>
#include <memory>

#include "automata/vtam/subsets.hpp"

namespace hedgerow::vtam {

/// The second automaton of a product, which is asked for its rules one left side at a time.
class Factor {
 public:
  struct Move {
    Id to;
    /// The symbol that is pushed, or kNone.
    Id memory;
    MemoryTest test;
  };

  Factor() = default;
  Factor(const Factor&) = delete;
  Factor& operator=(const Factor&) = delete;
  virtual ~Factor() = default;

  /// `popped` is the memory's top for a pop, and otherwise kNone.
  virtual void moves(Id symbol, Id left, Id right, Id popped, std::vector<Move>& out) = 0;
  virtual bool is_final(Id state) = 0;
  virtual std::string state_name(Id state) = 0;
  virtual std::string memory_name(Id symbol) = 0;
};

/// The automaton itself.
std::unique_ptr<Factor> as_explicit(const Vtam& vtam);
/// Its subset construction. With `complement` it has a sink, and the other states are final.
std::unique_ptr<Factor> as_subsets(const Vtam& vtam, bool complement, Budget& budget);

class Product {
 public:
  /// Both have one alphabet. With `second_names_only`, names are those of `second` alone.
  Product(Vtam first, std::unique_ptr<Factor> second, Relation relation, bool second_names_only,
          Budget& budget);

  /// Goes on until there are `rules` rules. Says whether it got to the end.
  bool explore(std::size_t rules = ~std::size_t{0});
  [[nodiscard]] bool has_final() const { return !final_.empty(); }
  /// What has been built so far.
  [[nodiscard]] Vtam result() const;

 private:
  struct State {
    // The pushes that can have made the memory's top, and the memory symbols among them.
    std::vector<Id> tops;
    std::vector<Id> symbols;
    // The states that get its memories unchanged, by an internal rule or a push and its pop.
    std::vector<Id> epsilon_successors;
  };
  // A memory symbol pushed into a state. Top 0 is the empty memory.
  struct Top {
    // For each part: the states of the child that it came from, and those that its pops lead to.
    std::array<std::vector<Id>, 2> parts;
    std::array<std::vector<Id>, 2> popped_to;
  };
  // The tops of one state that have one memory symbol, and the (part, target) of the pops of it.
  struct BySymbol {
    std::vector<Id> tops;
    std::vector<std::array<Id, 2>> pops;
  };

  void process_state(Id state);
  void combine(const Vtam::Rule& rule, std::array<Id, 2> children, Id popped);
  void record(const Vtam::Rule& rule, Action action);
  void add_top(Id state, Id top);
  void propagate_top(Id state, Id top);
  void add_epsilon_move(Id from, Id to);
  void pop(Id top, Id part, Id to);

  Vtam first_;
  std::unique_ptr<Factor> second_;
  Relation relation_;
  bool second_names_only_;
  Budget& budget_;
  // The rules of `first` by each child's state, and the processed states by their first component.
  std::array<Rows<Id>, 2> rules_with_;
  std::vector<std::vector<Id>> processed_;
  Id processed_count_ = 0;
  TupleTable<2> pairs_;
  std::deque<State> states_;
  TupleTable<2> symbols_;
  TupleTable<2> top_keys_;
  std::deque<Top> tops_;
  TupleTable<2> known_tops_;
  Id propagated_count_ = 0;
  TupleTable<2> by_symbol_keys_;
  std::deque<BySymbol> by_symbol_;
  TupleTable<4> seen_;
  std::vector<Vtam::Rule> rules_;
  std::vector<Id> final_;
  std::vector<Factor::Move> moves_;
};

}  // namespace hedgerow::vtam
