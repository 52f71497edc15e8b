// The names in XPath 1.0.
#pragma once

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::xpath {

/// In the order of Axis.
inline constexpr std::array<std::string_view, 13> kAxisNames{"self",
                                                             "child",
                                                             "attribute",
                                                             "namespace",
                                                             "parent",
                                                             "descendant",
                                                             "descendant-or-self",
                                                             "ancestor",
                                                             "ancestor-or-self",
                                                             "following",
                                                             "preceding",
                                                             "following-sibling",
                                                             "preceding-sibling"};

struct Operator {
  std::string_view name;
  Op op;
  int precedence;
};

/// A name comes before those that it starts with.
inline constexpr std::array<Operator, 13> kOperators{{{"or", Op::Or, 1},
                                                      {"and", Op::And, 2},
                                                      {"=", Op::Equal, 3},
                                                      {"!=", Op::NotEqual, 3},
                                                      {"<=", Op::LessOrEqual, 4},
                                                      {"<", Op::Less, 4},
                                                      {">=", Op::GreaterOrEqual, 4},
                                                      {">", Op::Greater, 4},
                                                      {"+", Op::Plus, 5},
                                                      {"-", Op::Minus, 5},
                                                      {"*", Op::Times, 6},
                                                      {"div", Op::Divide, 6},
                                                      {"mod", Op::Modulo, 6}}};

struct Function {
  std::string_view name;
  Op op;
  Type result;
  std::size_t least;
  std::size_t most;
  bool takes_nodes = false;
};

inline constexpr std::size_t kAnyNumber = ~std::size_t{0};

/// Where one argument may be left out altogether, it is the context node.
inline constexpr std::array<Function, 27> kFunctions{{
    {"last", Op::Last, Type::Number, 0, 0},
    {"position", Op::Position, Type::Number, 0, 0},
    {"count", Op::Count, Type::Number, 1, 1, true},
    {"id", Op::IdOf, Type::Nodes, 1, 1},
    {"local-name", Op::LocalName, Type::String, 0, 1, true},
    {"namespace-uri", Op::NamespaceUri, Type::String, 0, 1, true},
    {"name", Op::Name, Type::String, 0, 1, true},
    {"string", Op::ToString, Type::String, 0, 1},
    {"concat", Op::Concat, Type::String, 2, kAnyNumber},
    {"starts-with", Op::StartsWith, Type::Boolean, 2, 2},
    {"contains", Op::Contains, Type::Boolean, 2, 2},
    {"substring-before", Op::SubstringBefore, Type::String, 2, 2},
    {"substring-after", Op::SubstringAfter, Type::String, 2, 2},
    {"substring", Op::Substring, Type::String, 2, 3},
    {"string-length", Op::StringLength, Type::Number, 0, 1},
    {"normalize-space", Op::NormalizeSpace, Type::String, 0, 1},
    {"translate", Op::Translate, Type::String, 3, 3},
    {"boolean", Op::ToBoolean, Type::Boolean, 1, 1},
    {"not", Op::Not, Type::Boolean, 1, 1},
    {"true", Op::True, Type::Boolean, 0, 0},
    {"false", Op::False, Type::Boolean, 0, 0},
    {"lang", Op::Lang, Type::Boolean, 1, 1},
    {"number", Op::ToNumber, Type::Number, 0, 1},
    {"sum", Op::Sum, Type::Number, 1, 1, true},
    {"floor", Op::Floor, Type::Number, 1, 1},
    {"ceiling", Op::Ceiling, Type::Number, 1, 1},
    {"round", Op::Round, Type::Number, 1, 1},
}};

}  // namespace hedgerow::xpath
