// Builds the reachable part of a product, in which the second factor is an automaton or its subset
// construction. A pop rule is made only for a memory symbol that can be on top. Whether a test can
// go a given way is left to saturation, so both ways are built.
#pragma once

#include <deque>
#include <memory>

#include "automata/vtam/subsets.hpp"

namespace hedgerow::vtam {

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

std::unique_ptr<Factor> as_written(const Vtam& vtam);
/// With `complement` it has a sink, and the other states are final.
std::unique_ptr<Factor> as_subsets(const Vtam& vtam, bool complement, Budget& budget);

class Pairing {
 public:
  /// Both have one alphabet. With `anonymous`, names are those of `second` alone.
  Pairing(Vtam first, std::unique_ptr<Factor> second, Relation relation, bool anonymous,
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
    std::vector<Id> hands_to;
  };
  // A memory symbol pushed into a state. Top 0 is the empty memory.
  struct Top {
    std::array<std::vector<Id>, 2> parts;
    std::array<std::vector<Id>, 2> popped_to;
  };

  void introduce(Id state);
  void combine(const Vtam::Rule& rule, std::array<Id, 2> children, Id popped);
  void record(const Vtam::Rule& rule, Action action);
  void add_top(Id state, Id top);
  void spread(Id state, Id top);
  void connect(Id from, Id to);
  void pop(Id top, Id part, Id to);

  Vtam first_;
  std::unique_ptr<Factor> second_;
  Relation relation_;
  bool anonymous_;
  Budget& budget_;
  // The rules of `first` by each child's state, and the introduced states by their first half.
  std::array<Rows<Id>, 2> rules_with_;
  std::vector<std::vector<Id>> introduced_;
  Id introduced_count_ = 0;
  TupleTable<2> pairs_;
  std::deque<State> states_;
  TupleTable<2> symbols_;
  TupleTable<2> top_keys_;
  std::deque<Top> tops_;
  TupleTable<2> known_tops_;
  Id spread_count_ = 0;
  // For each (state, memory symbol): its tops, and the (part, state) that pops lead to.
  TupleTable<2> shelf_keys_;
  std::deque<std::pair<std::vector<Id>, std::vector<std::array<Id, 2>>>> shelves_;
  TupleTable<4> seen_;
  std::vector<Vtam::Rule> rules_;
  std::vector<Id> final_;
  std::vector<Factor::Move> moves_;
};

}  // namespace hedgerow::vtam
