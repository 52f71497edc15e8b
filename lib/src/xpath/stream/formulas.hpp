// A query as a formula that holds at exactly the selected nodes.
//
// The query's own steps are turned round, and those of its predicates are not. So `//a[b]/c` is
//   c and Parent(a and Ancestor(document) and Child(b)).
// Attributes count as an element's first children here, and node tests keep them apart.
#pragma once

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::xpath::stream {

/// The first four look at nodes that have begun already, and the others at nodes to come.
enum class Relation : std::uint8_t {
  Parent,
  Ancestor,
  PrecedingSibling,
  Preceding,
  Child,
  Attribute,
  Descendant,
  FollowingSibling,
  Following,
};

inline bool looks_back(Relation relation) {
  return relation <= Relation::Preceding;
}

/// Some node in that relation satisfies `operand`, which has only moves with lower numbers.
struct Move {
  Relation relation;
  Id operand;
  /// For PrecedingSibling: how many such nodes there must be.
  std::uint64_t least = 1;
};

/// A string value against a constant: a comparison, Contains or StartsWith.
struct ValueTest {
  Op op = Op::Equal;
  std::string text{};
  /// Takes the place of `text` in a comparison of numbers.
  std::optional<double> number{};

  [[nodiscard]] bool holds_for(std::string_view value) const;
  /// Takes the next piece of a value, and gives the result once the rest cannot change it. `kept`
  /// starts empty. If no result comes, it is `holds_for(kept)`.
  std::optional<bool> advance(std::string& kept, std::string_view piece) const;
};

struct Formula {
  enum class Form : std::uint8_t { True, Test, Value, Move, Not, And, Or };

  Form form;
  /// The operands, which have lower numbers; or in `left` the number of a test or a move.
  Id left = 0;
  Id right = 0;
  Id uses = 0;
  bool only_elements = false;
};

/// A set of moves is one machine word.
using Moves = std::uint64_t;

struct Formulas {
  std::vector<Formula> all;
  std::vector<NodeTest> node_tests;
  std::vector<ValueTest> value_tests;
  std::vector<Move> moves;
  Id selected = 0;
};

/// Throws an Error that points at what one pass does not cover.
Formulas formulas_of(const Syntax& syntax);

}  // namespace hedgerow::xpath::stream
