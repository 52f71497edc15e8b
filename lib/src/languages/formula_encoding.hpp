// A formula on finite trees as a formula of WS2S.
//
// A node's position p has its last child at p.0, and its previous sibling at p.1. This is the
// mirror image of the encoding by first child and next sibling, so an automaton that reads it from
// the leaves up meets the nodes in the order in which a streaming automaton closes them. In a(b,
// c(d)), a is the root, c is at 0, d at 00, and b at 01.
//
// One set holds the positions that are nodes, and quantifiers are relative to it. Labels that the
// formula does not mention are one *class*, and each other label is a class of its own. A node's
// class is written in binary, with one set for each digit. These sets always encode some tree,
// since a position counts only if the whole path to it is in the set of nodes. Otherwise an
// automaton would spend states on inputs with gaps, such as a node with many first children.
#pragma once

#include <map>

#include "languages/tree_formula.hpp"
#include "logic/formulas/formula.hpp"

namespace hedgerow::languages {

class FormulaEncoding {
 public:
  FormulaEncoding(const TreeFormula& formula, Budget& budget);

  logic::Formulas& formulas() { return formulas_; }
  /// A part, in which each variable stands for itself.
  logic::Formula translated(Id part) { return translate(part, {}); }

  [[nodiscard]] Id class_count() const { return formula_.labels.size() + 1; }
  /// For each of `labels`, its class.
  [[nodiscard]] std::vector<Id> classes_of(const Names& labels) const;
  /// The variables that a node has, sorted. Bit i of `marks` says that it is the i-th free
  /// variable.
  [[nodiscard]] std::vector<logic::Variable> letter(Id label_class, Id marks) const;

 private:
  using Formula = logic::Formula;
  using Position = logic::Position;
  /// What the parameters of the predicate at hand stand for.
  using Arguments = std::map<Id, logic::Variable>;

  Formula translate(Id part, const Arguments& arguments);
  Formula atom(const TreeFormula::Part& part, const std::vector<logic::Variable>& variables);
  Formula call(Id predicate, const std::vector<logic::Variable>& variables);
  Formula quantified(const TreeFormula::Part& part, std::vector<Formula> operands);

  Formula is_node(const Position& position) { return formulas_.in(position, nodes_); }
  Formula in_tree(logic::Variable variable);
  Formula at_or_above(const Position& upper, const Position& lower);
  Formula has_class(logic::Variable node, Id label_class);
  Formula ancestor(logic::Variable upper, logic::Variable lower);
  Formula child(logic::Variable parent, logic::Variable node);
  Formula has_number(logic::Variable node, Id number);
  Formula before(logic::Variable first, logic::Variable second);

  const TreeFormula& formula_;
  Budget& budget_;
  logic::Formulas formulas_{logic::Domain::Trees};
  logic::Variable nodes_;
  std::vector<logic::Variable> digits_;
  /// For each variable of the formula.
  std::vector<logic::Variable> variables_;
  /// Bound inside atoms.
  std::array<logic::Variable, 2> auxiliary_{};
  std::map<std::pair<Id, std::vector<logic::Variable>>, Formula> calls_;
  std::uint64_t translated_parts_ = 0;
};

}  // namespace hedgerow::languages
