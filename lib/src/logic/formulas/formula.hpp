// Weak monadic second-order logic on the infinite binary tree (WS2S), or on its leftmost branch
// (WS1S). Both MONA's files and the formulas in specs are translated into it.
//
// A position is a string over 0 and 1, and the root is the empty one. Variables stand for a truth
// value, a position, or a finite set of positions. Each formula is stored once, so equal formulas
// have equal ids, and parts have smaller ids than wholes.
#pragma once

#include <map>
#include <set>
#include <string>

#include "core/tables.hpp"

namespace hedgerow::logic {

/// On `Words`, only the positions that have no 1 exist.
enum class Domain : std::uint8_t { Words, Trees };
enum class Order : std::uint8_t { Boolean, First, Second };

using Formula = Id;
using Variable = Id;
/// An index in the table of terms.
using Term = Id;

/// A first-order variable, or the root if that is kNone, and then some steps down, such as "01".
struct Position {
  Variable from = kNone;
  std::string steps{};
  bool operator==(const Position&) const = default;
  bool operator<(const Position& other) const {
    return from != other.from ? from < other.from : steps < other.steps;
  }
};

enum class Shape : std::uint8_t {
  False,
  True,
  Boolean,    // the variable a
  In,         // the term a is in the set b
  Equal,      // the terms a and b
  Above,      // the term a is a proper prefix of the term b
  Subset,     // the sets a and b
  SetEqual,   // the sets a and b
  Successor,  // the set a has just the c-children of the members of the set b
  Empty,      // the set a
  Not,        // the formula a
  And,        // operands
  Or,         // operands
  Iff,        // the formulas a and b
  Exists      // the variable b, in the formula a
};

struct FormulaNode {
  Shape shape;
  Id a = kNone;
  Id b = kNone;
  Id c = kNone;
};

/// The constructors fold constants and double negations, flatten and sort And and Or, and drop a
/// quantifier whose variable is not free. They throw LimitReached past kDeepest, so a function may
/// recurse on a formula. A variable may be bound in several places, and be free in others.
class Formulas {
 public:
  static constexpr Formula kFalse = 0;
  static constexpr Formula kTrue = 1;
  static constexpr Id kDeepest = 2000;

  explicit Formulas(Domain domain);
  [[nodiscard]] Domain domain() const { return domain_; }

  /// Always a new one. The name is for people.
  Variable add_variable(Order order, std::string name);
  [[nodiscard]] Order order(Variable variable) const { return variables_[variable].first; }
  [[nodiscard]] const std::string& name(Variable variable) const {
    return variables_[variable].second;
  }
  [[nodiscard]] Id variable_count() const { return count(variables_); }

  Term term(const Position& position);
  [[nodiscard]] const Position& position(Term term) const { return *positions_[term]; }

  Formula boolean(Variable variable);
  Formula in(const Position& position, Variable set);
  Formula equal(const Position& first, const Position& second);
  Formula above(const Position& upper, const Position& lower);
  Formula subset(Variable small, Variable large);
  Formula set_equal(Variable first, Variable second);
  /// `children = parents.direction`.
  Formula successor(Variable children, Variable parents, Id direction);
  Formula empty(Variable set);

  Formula negation(Formula formula);
  Formula all_of(std::vector<Formula> parts);
  Formula any_of(std::vector<Formula> parts);
  Formula implies(Formula premise, Formula conclusion) {
    return any_of({negation(premise), conclusion});
  }
  Formula iff(Formula first, Formula second);
  Formula exists(Variable variable, Formula body);
  Formula for_all(Variable variable, Formula body) {
    return negation(exists(variable, negation(body)));
  }

  /// By value, since the table may grow.
  [[nodiscard]] FormulaNode operator[](Formula formula) const { return entries_[formula].node; }
  [[nodiscard]] Id size() const { return count(entries_); }
  /// Of And and Or: two or more. This span and the next stay valid.
  [[nodiscard]] std::span<const Formula> operands(Formula formula) const {
    return lists_[entries_[formula].node.a];
  }
  /// Sorted.
  [[nodiscard]] std::span<const Variable> free_variables(Formula formula) const {
    return lists_[entries_[formula].free];
  }
  /// The formulas directly inside, of any shape.
  [[nodiscard]] std::vector<Formula> parts(Formula formula) const;

 private:
  struct Entry {
    FormulaNode node;
    Id free;
    Id depth;
  };

  Formula add(FormulaNode node, std::vector<Variable> own, std::span<const Formula> parts = {});
  Formula junction(Shape shape, std::vector<Formula> parts);

  Domain domain_;
  std::vector<std::pair<Order, std::string>> variables_;
  std::map<Position, Term> terms_;
  std::vector<const Position*> positions_;
  std::vector<Entry> entries_;
  TupleTable<4> keys_;
  SequenceTable<Id> lists_;
};

/// The positions of each variable. A first-order one has one, and a Boolean one has the root if it
/// is true.
using Assignment = std::map<Variable, std::set<std::string>>;

}  // namespace hedgerow::logic
