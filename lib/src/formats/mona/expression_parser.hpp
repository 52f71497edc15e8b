// Reads the formulas, terms and constant expressions of a MONA file.
#pragma once

#include "formats/mona/scopes.hpp"
#include "formats/mona/typing.hpp"

namespace hedgerow::mona {

class ExpressionParser {
 public:
  ExpressionParser(Tokens& tokens, Scopes& scopes, Program& program, Budget& budget)
      : tokens_(tokens), scopes_(scopes), program_(program), typing_(program), budget_(budget) {}

  Node formula();
  std::int64_t constant() { return constant_above(0); }
  /// Declares a variable in the innermost scope, and gives its declaration.
  Id declare(const Token& name, Order order);
  /// The same for the next name, with its `where`.
  Id variable(Order order);

 private:
  class Nesting;

  /// Stops at an operator that binds no tighter than `level`.
  Node expression(int level);
  Node continued(Node left, int level);
  Node junction(const Token& sign, Node first, int level);
  Node shifted(const Token& sign, Node left, int level);
  Node operand();
  Node keyword_operand(const Token& keyword);
  Node bracketed();
  Node named(const Token& name);
  Node number(const Token& at, std::int64_t value);
  Node quantifier(const Token& keyword);
  Node let(const Token& keyword);
  Node listed(const Token& brace);
  std::vector<Node> arguments();
  std::int64_t constant_above(int level);
  std::int64_t constant_operand();

  Tokens& tokens_;
  Scopes& scopes_;
  Program& program_;
  Typing typing_;
  Budget& budget_;
  Id nesting_ = 0;
};

/// For a keyword that ends in 0, 1 or 2.
inline Order order_of(const Token& keyword) {
  return static_cast<Order>(keyword.text.back() - '0');
}

/// Whether the token is `stem` and then 0, 1 or 2.
inline bool is_ordered(const Token& token, std::string_view stem) {
  return token.type == Token::Type::Fixed && token.text.size() == stem.size() + 1 &&
         token.text.starts_with(stem);
}

}  // namespace hedgerow::mona
