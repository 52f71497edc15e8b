// Satisfiability: is there a document of the grammar on which a formula of logic.hpp holds?
// The method is after Genevès, Layaïda and Schmitt, who keep whole types of nodes in BDDs.
//
// The rest of a document sees only a few bits of a forest. So it is enough to know, for each state
// of the grammar, which values of the bits its forests can have. Take the query //a[b], under a DTD
// with the root a, and with a (b?) and b EMPTY. There are two bits:
//
//     x: one of the forest's roots is a b
//     y: somewhere in the forest is an a whose children have x
//
// The grammar has a state Root for the whole document, and a state Inside for an a's children.
//
//     round   Inside gains               Root gains
//     0       the empty forest, xy = 00
//     1       b, with 10                 a, with 00
//     2                                  a(b), with 01
//
// Root now has a forest with y, so the query is satisfiable. Going back through the rounds gives
// the witness. If a round adds nothing before that, there is no such document.
//
// Invariant: after round n, a state's BDD holds exactly the bits of those of its forests whose
// height is at most n in the first-child, next-sibling encoding. Bits that come from above, such as
// "an ancestor is an a", are guessed, and each guess is checked when the parent is added.
//
// In the BDDs each bit is a row of variables. It has a column for the node, one for its first child
// and one for its next sibling.
#pragma once

#include "symbolic/bdd.hpp"
#include "xpath/analysis/attribute_bits.hpp"
#include "xpath/analysis/logic.hpp"
#include "xpath/analysis/typed_witness.hpp"

namespace hedgerow::analysis {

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

  /// A document that answers the question, without the attributes that nothing asks about. Under
  /// RELAX NG and XML Schema it has them all, and is empty if what was found cannot be made valid.
  std::optional<xml::Sample> find_document();
  /// The numbers of the marks at that document's document node, and then at each of its nodes.
  [[nodiscard]] const std::vector<std::vector<Id>>& marks() const { return marks_; }

  /// Goes on until no state has anything new. This and `find_document` may free the caller's BDDs.
  void saturate();
  Bdds& bdds() { return bdds_; }
  /// How a node of `type` relates its own bits to those of its neighbours and its attributes.
  [[nodiscard]] Bdd relation(Id type) const { return type_classes_[class_of_[type]].relation; }
  [[nodiscard]] Bdd marked(Id type) const { return type_classes_[class_of_[type]].marked; }
  /// The bits of the state's forests so far, and of the empty forest, over the first column.
  [[nodiscard]] Bdd forests(Id state) const { return history_[state].back().second; }
  [[nodiscard]] Bdd empty_forest() const { return empty_; }
  /// The document node's relation, with the goal and with no siblings.
  [[nodiscard]] Bdd top() const { return top_; }
  /// What a solution sets in `column`, as one assignment to the first column.
  Bdd bits_in(const std::vector<Id>& solution, Column column);

 private:
  /// Types that the formulas cannot tell apart.
  struct TypeClass {
    Bdd relation;
    Bdd without_attributes;
    Bdd marked;
  };
  /// A state's edges with one class of types and one next state.
  struct EdgeGroup {
    Id type_class;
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
  [[nodiscard]] std::map<Id, AskedAttribute> asked_attributes() const;
  [[nodiscard]] std::vector<Id> marks_in(const std::vector<Id>& solution) const;
  xml::Sample completed(const xml::Sample& sample);
  std::vector<Bdd> values_at(const Grammar::Type& type);
  TypeClass class_for(const Grammar::Type& type);
  void group_edges();
  void free_nodes();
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
  AttributeBits attributes_;
  std::vector<Id> own_variables_;
  Bdd empty_ = Bdds::kTrue;
  Bdd top_ = Bdds::kTrue;
  std::vector<TypeClass> type_classes_;
  std::vector<Id> class_of_;
  SequenceTable<Id> child_states_;
  std::vector<std::vector<EdgeGroup>> edge_groups_;
  Memo<2> with_children_;
  Memo<2> with_siblings_;
  Id round_ = 0;
  // For each state, the rounds in which it grew, and what it had then.
  std::vector<std::vector<std::pair<Id, Bdd>>> history_;
  std::vector<std::vector<Id>> marks_;
  std::vector<TypedNode> typed_nodes_;
};

}  // namespace hedgerow::analysis
