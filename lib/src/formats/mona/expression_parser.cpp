#include "formats/mona/expression_parser.hpp"

namespace hedgerow::mona {
namespace {

// From loose to tight.
constexpr int kAny = 0;
constexpr int kIff = 1;
constexpr int kImplies = 2;
constexpr int kOr = 3;
constexpr int kAnd = 4;
constexpr int kMembership = 5;
constexpr int kComparison = 6;
constexpr int kUnion = 7;
constexpr int kIntersection = 8;
constexpr int kDifference = 9;
constexpr int kSum = 10;
constexpr int kProduct = 11;
constexpr int kStep = 12;

constexpr auto kLevels = std::to_array<std::pair<std::string_view, int>>(
    {{"&", kAnd},          {"|", kOr},          {"<=>", kIff},
     {"=>", kImplies},     {"in", kMembership}, {"notin", kMembership},
     {"sub", kMembership}, {"=", kComparison},  {"~=", kComparison},
     {"<", kComparison},   {"<=", kComparison}, {">", kComparison},
     {">=", kComparison},  {"union", kUnion},   {"inter", kIntersection},
     {"\\", kDifference},  {"+", kSum},         {"-", kSum},
     {"*", kProduct},      {"/", kProduct},     {".", kStep},
     {"^", kStep}});

int level_of(const Token& token) {
  for (const auto& [sign, level] : kLevels) {
    if (token.is(sign)) return level;
  }
  return kAny;
}

constexpr const char* kCloseBracket = "each ( needs its )";

}  // namespace

class ExpressionParser::Nesting {
 public:
  explicit Nesting(ExpressionParser& parser) : depth_(parser.nesting_) {
    parser.budget_.tick();
    if (++depth_ > kDeepestNesting) fail_nesting(parser.tokens_.peek());
  }
  Nesting(const Nesting&) = delete;
  Nesting& operator=(const Nesting&) = delete;
  ~Nesting() { --depth_; }

 private:
  Id& depth_;
};

Node ExpressionParser::formula() {
  const Token first = tokens_.peek();
  return typing_.checked(first, expression(kAny), Order::Boolean);
}

Id ExpressionParser::declare(const Token& name, Order order) {
  scopes_.declare(name, {Meaning::Type::Variable, count(program_.declarations)});
  program_.declarations.push_back({std::string(name.text), order});
  return count(program_.declarations) - 1;
}

Id ExpressionParser::variable(Order order) {
  const Id declared = declare(tokens_.expect_name(), order);
  if (tokens_.accept("where")) {
    const Node where = formula();
    program_.declarations[declared].where = where;
  }
  return declared;
}

Node ExpressionParser::expression(int level) {
  const Nesting nesting(*this);
  Node left = operand();
  while (level_of(tokens_.peek()) > level) left = continued(left, level_of(tokens_.peek()));
  return left;
}

Node ExpressionParser::continued(Node left, int level) {
  const Token sign = tokens_.take();
  if (level == kAnd || level == kOr) return junction(sign, left, level);
  if (level == kSum || level == kProduct) return shifted(sign, left, level);
  // => and <=> group to the right.
  if (level != kStep)
    return typing_.binary(sign, left, expression(level <= kImplies ? level - 1 : level));
  typing_.require(sign, logic::Domain::Trees);
  if (sign.is("^")) return typing_.up(sign, left, 1);
  const Token steps = tokens_.take();
  if (steps.type != Token::Type::Number || steps.text.find_first_not_of("01") != std::string::npos)
    steps.fail("expected 0 or 1, but found " + steps.described(), "write p.0, p.1 or p.011");
  return typing_.down(sign, left, std::string(steps.text));
}

Node ExpressionParser::junction(const Token& sign, Node first, int level) {
  Expression whole{level == kAnd ? Operator::And : Operator::Or, Order::Boolean};
  whole.parts.push_back(typing_.checked(sign, first, Order::Boolean));
  for (Token joint = sign;; joint = tokens_.take()) {
    whole.parts.push_back(typing_.checked(joint, expression(level), Order::Boolean));
    if (!tokens_.peek().is(sign.text)) return typing_.add(sign, std::move(whole));
  }
}

Node ExpressionParser::shifted(const Token& sign, Node left, int level) {
  typing_.require(sign, logic::Domain::Words);
  const std::int64_t amount = constant_above(level);
  if (level != kSum || !tokens_.accept("%")) return typing_.arithmetic(sign, left, amount);
  const Node modulus = expression(kProduct);
  // Each step of one is a quantifier.
  if (std::abs(amount) > kDeepestNesting / 2)
    sign.fail("a step modulo a position is above the limit of 500", "use a smaller one");
  return typing_.add(sign,
                     {Operator::Modulo, Order::First, {left, modulus}, calculate(sign, 0, amount)},
                     Order::First);
}

Node ExpressionParser::operand() {
  if (tokens_.peek().is("(")) return bracketed();
  const Token first = tokens_.take();
  if (first.type == Token::Type::Name) return named(first);
  if (first.type == Token::Type::Number) return number(first, number_of(first));
  if (is_ordered(first, "ex") || is_ordered(first, "all")) return quantifier(first);
  if (is_ordered(first, "let")) return let(first);
  if (first.is("{")) return listed(first);
  if (first.is("~"))
    return typing_.add(first, {Operator::Not, Order::Boolean, {expression(kAnd)}}, Order::Boolean);
  return keyword_operand(first);
}

Node ExpressionParser::keyword_operand(const Token& keyword) {
  if (keyword.is("true") || keyword.is("false"))
    return typing_.add(keyword,
                       {Operator::Constant, Order::Boolean, {}, keyword.is("true") ? 1 : 0});
  if (keyword.is("root")) {
    typing_.require(keyword, logic::Domain::Trees);
    if (tokens_.peek().is("(")) refuse(keyword, "roots of universes");
    return typing_.add(keyword, {Operator::Number, Order::First});
  }
  if (keyword.is("min") || keyword.is("max")) {
    typing_.require(keyword, logic::Domain::Words);
    const Operator op = keyword.is("min") ? Operator::Min : Operator::Max;
    return typing_.add(keyword, {op, Order::First, {expression(kComparison)}}, Order::Second);
  }
  if (keyword.is("empty")) {
    if (tokens_.peek().is("("))
      return typing_.add(keyword, {Operator::IsEmpty, Order::Boolean, {bracketed()}},
                         Order::Second);
    return typing_.add(keyword, {Operator::Listed, Order::Second});
  }
  if (keyword.is("restrict"))
    return typing_.add(keyword, {Operator::Restrict, Order::Boolean, {bracketed()}},
                       Order::Boolean);
  if (!keyword.is("export")) {
    keyword.fail("expected a formula or a term, but found " + keyword.described(),
                 "look for a missing operand, or a sign too many");
  }
  const char* hint = "write export(\"file\", formula)";
  tokens_.expect("(", hint);
  if (const Token file = tokens_.take(); file.type != Token::Type::String)
    file.fail("expected a file's name in quotes, but found " + file.described(), hint);
  tokens_.expect(",", hint);
  const Node exported = formula();
  tokens_.expect(")", kCloseBracket);
  return exported;
}

Node ExpressionParser::bracketed() {
  tokens_.expect("(", "put the operand in brackets");
  const Node inside = expression(kAny);
  tokens_.expect(")", kCloseBracket);
  return inside;
}

Node ExpressionParser::number(const Token& at, std::int64_t value) {
  typing_.require(at, logic::Domain::Words);
  return typing_.add(at, {Operator::Number, Order::First, {}, value});
}

Node ExpressionParser::named(const Token& name) {
  if (name.text == "pconst" && tokens_.peek().is("(")) return typing_.pconst(name, arguments());
  const Meaning meaning = scopes_.meaning_of(name);
  const auto index = static_cast<Id>(meaning.value);
  if (meaning.type == Meaning::Type::Predicate) return typing_.call(name, index, arguments());
  if (tokens_.peek().is("("))
    name.fail(name.described() + " is not a predicate", "only a pred or a macro takes arguments");
  if (meaning.type == Meaning::Type::Constant) return number(name, meaning.value);
  return typing_.add(name, {Operator::Variable, program_.declarations[index].order, {}, index});
}

std::vector<Node> ExpressionParser::arguments() {
  std::vector<Node> found;
  if (!tokens_.accept("(") || tokens_.accept(")")) return found;
  do {
    found.push_back(expression(kAny));
  } while (tokens_.accept(","));
  tokens_.expect(")", kCloseBracket);
  return found;
}

Node ExpressionParser::quantifier(const Token& keyword) {
  Expression whole{is_ordered(keyword, "ex") ? Operator::Exists : Operator::ForAll, Order::Boolean};
  scopes_.open();
  do {
    whole.declared.push_back(variable(order_of(keyword)));
  } while (tokens_.accept(","));
  tokens_.expect(":", "a quantifier is written as in ex1 p, q: p < q");
  whole.parts.push_back(formula());
  scopes_.close();
  return typing_.add(keyword, std::move(whole));
}

Node ExpressionParser::let(const Token& keyword) {
  const char* hint = "write let1 p = term in formula; a formula after = needs brackets";
  Expression whole{Operator::Let, Order::Boolean};
  std::vector<Token> names;
  do {
    names.push_back(tokens_.expect_name());
    tokens_.expect("=", hint);
    whole.parts.push_back(
        typing_.checked(names.back(), expression(kComparison), order_of(keyword)));
  } while (tokens_.accept(","));
  tokens_.expect("in", hint);
  scopes_.open();
  for (const Token& name : names) whole.declared.push_back(declare(name, order_of(keyword)));
  whole.parts.push_back(formula());
  scopes_.close();
  return typing_.add(keyword, std::move(whole));
}

Node ExpressionParser::listed(const Token& brace) {
  Expression whole{Operator::Listed, Order::Second};
  const auto position = [&] {
    const Token first = tokens_.peek();
    return typing_.checked(first, expression(kAny), Order::First);
  };
  if (tokens_.accept("}")) return typing_.add(brace, std::move(whole));
  do {
    if (whole.parts.empty() || !tokens_.accept("...")) {
      whole.parts.push_back(position());
      continue;
    }
    tokens_.expect(",", "a range is written {p, ..., q}");
    const Node first = typing_.checked(brace, whole.parts.back(), Order::First);
    whole.parts.back() = typing_.add(brace, {Operator::Range, Order::Second, {first, position()}});
  } while (tokens_.accept(","));
  tokens_.expect("}", "each { needs its }");
  return typing_.add(brace, std::move(whole));
}

std::int64_t ExpressionParser::constant_above(int level) {
  const Nesting nesting(*this);
  std::int64_t left = constant_operand();
  while (true) {
    const int next = level_of(tokens_.peek());
    if (next <= level || (next != kSum && next != kProduct)) return left;
    const Token sign = tokens_.take();
    left = calculate(sign, left, constant_above(next));
  }
}

std::int64_t ExpressionParser::constant_operand() {
  const Token first = tokens_.take();
  if (first.type == Token::Type::Number) return number_of(first);
  if (first.is("-")) return -constant_above(kSum);
  if (first.is("(")) {
    const std::int64_t inside = constant();
    tokens_.expect(")", kCloseBracket);
    return inside;
  }
  if (first.type != Token::Type::Name ||
      scopes_.meaning_of(first).type != Meaning::Type::Constant) {
    first.fail("expected a constant, but found " + first.described(),
               "write a number, or a name that const declares; variables cannot be added");
  }
  return scopes_.meaning_of(first).value;
}

}  // namespace hedgerow::mona
