#include "formats/mona/typing.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::mona {
namespace {

constexpr std::int64_t kLargestInteger = 2'147'483'647;

const char* noun_for(Order order) {
  return order == Order::Boolean ? "a formula" : order == Order::First ? "a position" : "a set";
}

std::int64_t within(const Token& at, std::int64_t number, std::int64_t limit) {
  if (std::abs(number) > limit)
    at.fail(fmt::format("a number here is above the limit of {}", limit), "use a smaller one");
  return number;
}

}  // namespace

void fail_nesting(const Token& at) {
  at.fail(fmt::format("this is nested more than {} deep", kDeepestNesting),
          "a chain of & or of | needs no brackets, and may have any length");
}

std::int64_t number_of(const Token& digits) {
  std::int64_t number = 0;
  for (const char digit : digits.text)
    number = within(digits, number * 10 + (digit - '0'), kLargestInteger);
  return number;
}

std::int64_t calculate(const Token& at, std::int64_t left, std::int64_t right) {
  if (at.is("/")) {
    if (right == 0) at.fail("division by zero", "divide by another number");
    return left / right;
  }
  return within(at,
                at.is("*")   ? left * right
                : at.is("+") ? left + right
                             : left - right,
                kLargestInteger);
}

Node Typing::add(const Token& at, Expression expression) {
  for (const Node part : expression.parts)
    expression.depth = std::max(expression.depth, program_.expressions[part].depth + 1);
  if (expression.depth > kDeepestNesting) fail_nesting(at);
  program_.expressions.push_back(std::move(expression));
  return count(program_.expressions) - 1;
}

Node Typing::add(const Token& at, Expression expression, Order of_parts) {
  for (const Node part : expression.parts) checked(at, part, of_parts);
  return add(at, std::move(expression));
}

Node Typing::checked(const Token& at, Node node, Order order) const {
  const Expression& found = program_.expressions[node];
  if (found.order != order) {
    at.fail(fmt::format("expected {} at {}, but found {}", noun_for(order), at.described(),
                        noun_for(found.order)),
            "var0 declares truth values (compared by <=>), var1 positions and var2 sets");
  }
  if (found.op == Operator::Number && within(at, found.value, kLargestOffset) < 0)
    at.fail(fmt::format("the position {} is negative", found.value), "positions start at 0");
  return node;
}

void Typing::require(const Token& at, logic::Domain domain) const {
  if (program_.domain == domain) return;
  if (domain == logic::Domain::Trees)
    at.fail(at.described() + " is only for trees", "start the file with ws2s;");
  at.fail(at.described() + " is only for words",
          "on trees, write root, p.0, p.1, p^ and empty(X); or start the file with ws1s;");
}

Order Typing::order_of_term(const Token& at, Node node) const {
  return program_.expressions[node].order == Order::Second
             ? Order::Second
             : program_.expressions[checked(at, node, Order::First)].order;
}

Node Typing::binary(const Token& at, Node left, Node right) {
  const auto formula = [&](Operator op, Order of_parts) {
    return add(at, {op, Order::Boolean, {left, right}}, of_parts);
  };
  const auto negated_if = [&](bool wanted, Node node) {
    return wanted ? add(at, {Operator::Not, Order::Boolean, {node}}) : node;
  };
  if (at.is("=>")) return formula(Operator::Implies, Order::Boolean);
  if (at.is("<=>")) return formula(Operator::Iff, Order::Boolean);
  if (at.is("sub")) return formula(Operator::Subset, Order::Second);
  if (at.is("=") || at.is("~="))
    return negated_if(at.is("~="), formula(Operator::Equal, order_of_term(at, left)));
  if (at.is("in") || at.is("notin")) {
    checked(at, left, Order::First);
    checked(at, right, Order::Second);
    return negated_if(at.is("notin"), add(at, {Operator::In, Order::Boolean, {left, right}}));
  }
  if (at.is(">") || at.is(">=")) std::swap(left, right);
  if (at.is("<") || at.is(">")) return formula(Operator::Less, Order::First);
  if (at.is("<=") || at.is(">=")) return formula(Operator::LessOrEqual, Order::First);
  const Operator op = at.is("union")   ? Operator::Union
                      : at.is("inter") ? Operator::Intersection
                                       : Operator::Difference;
  return add(at, {op, Order::Second, {left, right}}, Order::Second);
}

Node Typing::arithmetic(const Token& at, Node left, std::int64_t amount) {
  if (const Expression& number = program_.expressions[left]; number.op == Operator::Number)
    return add(at, {Operator::Number, Order::First, {}, calculate(at, number.value, amount)});
  if (at.is("*") || at.is("/"))
    at.fail(at.described() + " takes only constants", "a variable can only be moved, by + or -");
  const std::int64_t offset = within(at, calculate(at, 0, amount), kLargestOffset);
  if (offset == 0) return checked(at, left, order_of_term(at, left));
  return offset < 0 ? up(at, left, -offset)
                    : down(at, left, std::string(static_cast<std::size_t>(offset), '0'));
}

Node Typing::down(const Token& at, Node from, std::string steps) {
  const std::int64_t distance =
      program_.expressions[from].distance + static_cast<std::int64_t>(steps.size());
  Expression moved{Operator::Down, order_of_term(at, from), {from}, 0, std::move(steps)};
  moved.distance = within(at, distance, kLargestOffset);
  return add(at, std::move(moved));
}

Node Typing::up(const Token& at, Node from, std::int64_t steps) {
  Expression moved{Operator::Up, order_of_term(at, from), {from}, steps};
  moved.distance = within(at, program_.expressions[from].distance + steps, kLargestOffset);
  return add(at, std::move(moved));
}

Node Typing::call(const Token& at, Id predicate, std::vector<Node> arguments) {
  const std::vector<Id>& parameters = program_.predicates[predicate].parameters;
  if (arguments.size() != parameters.size()) {
    at.fail(fmt::format("{} takes {}, but has {}", at.described(),
                        counted(parameters.size(), "argument"), arguments.size()),
            "give one for each parameter of its declaration");
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Declaration& parameter = program_.declarations[parameters[i]];
    if (const Order found = program_.expressions[arguments[i]].order; found != parameter.order) {
      at.fail(fmt::format("argument {} of {} is {}", i + 1, at.described(), noun_for(found)),
              fmt::format("its parameter {} is {}", parameter.name, noun_for(parameter.order)));
    }
    checked(at, arguments[i], parameter.order);
  }
  return add(at, {Operator::Call, Order::Boolean, std::move(arguments), predicate});
}

Node Typing::pconst(const Token& at, const std::vector<Node>& arguments) {
  require(at, logic::Domain::Words);
  const bool is_number =
      arguments.size() == 1 && program_.expressions[arguments[0]].op == Operator::Number;
  const std::int64_t number = is_number ? program_.expressions[arguments[0]].value : -1;
  if (number < 0) at.fail("pconst takes one constant that is not negative", "write pconst(5)");
  Expression ones{Operator::Listed, Order::Second};
  for (std::int64_t bit = 0; number >> bit != 0; ++bit) {
    if ((number >> bit & 1) != 0)
      ones.parts.push_back(add(at, {Operator::Number, Order::First, {}, bit}));
  }
  return add(at, std::move(ones));
}

}  // namespace hedgerow::mona
