// A MONA file whose names are resolved and whose types are right.
#pragma once

#include "formats/bytes.hpp"
#include "hedgerow/core/budget.hpp"
#include "logic/formulas/formula.hpp"

namespace hedgerow::mona {

using logic::Order;

inline constexpr Id kDeepestNesting = 1000;
inline constexpr std::int64_t kLargestOffset = 100'000;

enum class Operator : std::uint8_t {
  Variable,  // `value` is its declaration
  // Formulas
  Constant,  // `value` is 0 or 1
  Not,
  And,
  Or,
  Implies,
  Iff,
  Restrict,
  Exists,  // binds `declared`
  ForAll,
  Let,   // `parts` has a definition for each of `declared`, and then the body
  Call,  // `value` is the predicate
  In,
  Subset,
  Equal,
  Less,
  LessOrEqual,
  IsEmpty,
  // Positions, or sets of them
  Number,  // the position `value`, where the root is 0
  Down,    // by `steps`
  Up,      // by `value` steps
  Modulo,  // parts[0] + `value`, modulo parts[1]
  Min,
  Max,
  Listed,  // positions and ranges
  Range,
  Union,
  Intersection,
  Difference
};

/// An index in `Program::expressions`.
using Node = Id;

struct Expression {
  Operator op;
  /// A formula is Boolean.
  Order order;
  std::vector<Node> parts{};
  std::int64_t value = 0;
  std::string steps{};
  std::vector<Id> declared{};
  Id depth = 0;
  /// How far the steps in a term move its position or set, without regard to their direction.
  std::int64_t distance = 0;
};

/// Of a variable or a parameter.
struct Declaration {
  std::string name;
  Order order;
  Node where = kNone;
};

struct Predicate {
  std::vector<Id> parameters;
  Node body;
  bool is_macro;
};

struct Program {
  logic::Domain domain = logic::Domain::Words;
  std::vector<Expression> expressions;
  std::vector<Declaration> declarations;
  std::vector<Predicate> predicates;
  /// The declarations of the free variables.
  std::vector<Id> globals;
  std::vector<Node> formulas;
  std::vector<Node> assertions;
  /// The declarations of the parameters of `defaultwhere1` and `defaultwhere2`.
  Id default_first = kNone;
  Id default_second = kNone;
  /// The declaration of the variable that `allpos` or `lastpos` names.
  Id extent = kNone;
  /// The paths of the files that `include` has read.
  std::vector<std::string> included;
};

/// Throws Error at the first mistake. `encoding` may be empty.
Program parse(Bytes& bytes, const std::string& encoding, Budget& budget);

}  // namespace hedgerow::mona
