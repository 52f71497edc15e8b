// Adds expressions to a program, if their operands have the right orders and the mode has them.
#pragma once

#include "formats/mona/syntax.hpp"
#include "formats/mona/tokens.hpp"

namespace hedgerow::mona {

/// Each function throws Error at `at` for a mistake.
class Typing {
 public:
  explicit Typing(Program& program) : program_(program) {}

  Node add(const Token& at, Expression expression);
  /// The same, where each part must be of the order `of_parts`.
  Node add(const Token& at, Expression expression, Order of_parts);
  /// Gives `node` back.
  Node checked(const Token& at, Node node, Order order) const;
  void require(const Token& at, logic::Domain domain) const;

  /// For each sign between two expressions but & and |.
  Node binary(const Token& at, Node left, Node right);
  /// `left + amount`, and the same with - * and /.
  Node arithmetic(const Token& at, Node left, std::int64_t amount);
  Node down(const Token& at, Node from, std::string steps);
  Node up(const Token& at, Node from, std::int64_t steps);
  Node call(const Token& at, Id predicate, std::vector<Node> arguments);
  /// The set of the ones in a binary number.
  Node pconst(const Token& at, const std::vector<Node>& arguments);

 private:
  [[nodiscard]] Order order_of_term(const Token& at, Node node) const;

  Program& program_;
};

/// `left at right`, for + - * and /.
std::int64_t calculate(const Token& at, std::int64_t left, std::int64_t right);
std::int64_t number_of(const Token& digits);
[[noreturn]] void fail_nesting(const Token& at);

}  // namespace hedgerow::mona
