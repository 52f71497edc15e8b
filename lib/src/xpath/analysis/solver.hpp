// Finds, for each state of a grammar, all the bits with which a forest in that state can meet its
// surroundings (after Genevès, Layaïda and Schmitt, who keep whole types in BDDs). The schema takes
// part from the start: round n has the valid forests that are n high in the binary encoding.
//
// Each bit is a row of variables, with a column for the node, its first child and its next sibling.
#pragma once

#include "symbolic/bdd.hpp"
#include "xpath/analysis/grammar.hpp"
#include "xpath/analysis/logic.hpp"

namespace hedgerow::analysis {

using symbolic::Bdd;
using symbolic::Bdds;
using symbolic::kColumns;

class Solver {
 public:
  enum Column : Id { Own, Child, Sibling, Attributes };

  struct Question {
    /// Must hold at every node.
    Formula everywhere = Logic::kTrue;
    /// Must hold at the document node.
    Formula goal = Logic::kTrue;
    /// Is only looked at, through `marked`.
    Formula mark = Logic::kFalse;
  };

  Solver(const Logic& logic, const Grammar& grammar, Question question, Budget& budget);

  /// A document that answers the question, without the attributes that nothing asks about.
  std::optional<xml::Sample> find_document();

  /// Goes on until no state has anything new.
  void saturate();
  Bdds& bdds() { return bdds_; }
  /// How a node of `type` relates its own bits to those of its neighbours and its attributes.
  [[nodiscard]] Bdd relation(Id type) const { return kinds_[kind_of_[type]].relation; }
  [[nodiscard]] Bdd marked(Id type) const { return kinds_[kind_of_[type]].marked; }
  /// The bits of the state's forests so far, and of the empty forest, over the first column.
  [[nodiscard]] Bdd forests(Id state) const { return history_[state].back().second; }
  [[nodiscard]] Bdd empty_forest() const { return empty_; }
  /// The document node's relation, with the goal and with no siblings.
  [[nodiscard]] Bdd top() const { return top_; }
  /// What a solution sets in `column`, as one assignment to the first column.
  Bdd bits_in(const std::vector<Id>& solution, Column column);

 private:
  /// Types that the formulas cannot tell apart.
  struct Kind {
    Bdd relation;
    Bdd without_attributes;
    Bdd marked;
  };
  /// A state's edges with one kind and one next state.
  struct Bundle {
    Id kind;
    Id children;
    Id next;
  };
  struct Task {
    Id state;
    Bdd bits;
    Id depth;
  };

  Bdd variable(Id bit, Column column) {
    return bdds_.variable(position_of(closure_.bits, bit) * kColumns + column);
  }
  [[nodiscard]] Id bit_for(const Grammar::Attribute& attribute) const;
  Bdd refers_to(const Grammar::Type& type, Id name);
  std::vector<Bdd> values_at(const Grammar::Type& type);
  Kind kind_for(const Grammar::Type& type);
  void bundle_edges();
  bool next_round();
  [[nodiscard]] Bdd forests_before(Id state, Id round) const;
  std::pair<Id, Bdd> earliest(Bdd wanted, Id state, Column column, Id before_round);
  void build_node(const Task& task, xml::Sample& sample, std::vector<Task>& todo);

  const Logic& logic_;
  const Grammar& grammar_;
  Question question_;
  Budget& budget_;
  Bdds bdds_;
  Logic::Closure closure_;
  std::vector<Id> own_variables_;
  Bdd empty_ = Bdds::kTrue;
  Bdd top_ = Bdds::kTrue;
  std::vector<Kind> kinds_;
  std::vector<Id> kind_of_;
  SequenceTable<Id> child_states_;
  std::vector<std::vector<Bundle>> bundles_;
  Memo<2> with_children_;
  Memo<2> with_siblings_;
  Id round_ = 0;
  // For each state, the rounds in which it grew, and what it had then.
  std::vector<std::vector<std::pair<Id, Bdd>>> history_;
};

}  // namespace hedgerow::analysis
