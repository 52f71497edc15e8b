// The value of an expression at one context node.
#include <cmath>

#include "core/text.hpp"
#include "xml/events/characters.hpp"
#include "xpath/engines/evaluator.hpp"

namespace hedgerow::xpath {
namespace {

constexpr std::string_view kSpaces = " \t\r\n";

}  // namespace

const Value& Evaluator::constant(const Expression& expression) {
  std::optional<Value>& known = caches_[expression.id].constant;
  return known ? *known : known.emplace(compute(expression, {0, 1, 1}));
}

const Comparand& Evaluator::comparand(const Expression& constant_side, Op op) {
  std::unique_ptr<Comparand>& known = caches_[constant_side.id].comparand;
  if (!known) known = std::make_unique<Comparand>(op, constant(constant_side), nodes_);
  return *known;
}

Value Evaluator::value(const Expression& expression, const Context& context) {
  if (expression.is_constant()) return constant(expression);
  if (nesting_ < 2 || !expression.has_predicates || expression.is_positional())
    return compute(expression, context);
  if (const Id known = remembered_keys_.find({expression.id, context.node}); known != kNone)
    return remembered_[known];
  NodeSet found = select(expression, context);
  remembered_keys_.add({expression.id, context.node});
  return remembered_.emplace_back(std::move(found));
}

bool Evaluator::truth(const Expression& expression, const Context& context) {
  return expression.is_constant() ? as_boolean(constant(expression))
                                  : as_boolean(value(expression, context));
}

double Evaluator::number(const Expression& expression, const Context& context) {
  return expression.is_constant() ? as_number(constant(expression), nodes_)
                                  : as_number(value(expression, context), nodes_);
}

std::string_view Evaluator::string(const Expression& expression, const Context& context,
                                   Value& storage) {
  if (expression.op == Op::Literal) return expression.text;
  if (expression.op == Op::Context) return nodes_.value(context.node);
  if (expression.is_constant() && expression.type == Type::Nodes) {
    const auto& set = std::get<NodeSet>(constant(expression));
    return set.empty() ? "" : nodes_.value(set[0]);
  }
  return as_string(storage = value(expression, context), nodes_);
}

Value Evaluator::compute(const Expression& expression, const Context& context) {
  const std::vector<Expression>& operands = expression.operands;
  const auto is_true = [&](const Expression& operand) { return truth(operand, context); };
  if (expression.type == Type::Nodes) return select(expression, context);
  if (expression.type == Type::Number) return compute_number(expression, context);
  if (is_comparison(expression.op)) return compute_comparison(expression, context);
  switch (expression.op) {
    case Op::Or:
      return std::any_of(operands.begin(), operands.end(), is_true);
    case Op::And:
    case Op::ToBoolean:
    case Op::True:
      return std::all_of(operands.begin(), operands.end(), is_true);
    case Op::Not:
      return !is_true(operands[0]);
    case Op::False:
      return false;
    case Op::Literal:
      return expression.text;
    case Op::Name:
    case Op::LocalName:
    case Op::NamespaceUri: {
      const Value nodes = value(operands[0], context);
      if (!as_boolean(nodes)) return std::string();
      const xml::NodeLabel& label = nodes_.label_of(std::get<NodeSet>(nodes)[0]);
      return expression.op == Op::Name        ? label.name
             : expression.op == Op::LocalName ? std::string(label.local())
                                              : label.uri;
    }
    default:
      return compute_on_strings(expression, context);
  }
}

bool Evaluator::compute_comparison(const Expression& expression, const Context& context) {
  for (std::size_t side = 0; side < 2; ++side) {
    const Expression& own = expression.operands[side];
    const Expression& other = expression.operands[1 - side];
    if (other.type != Type::Nodes || !other.is_constant() || own.type < Type::String) continue;
    const Comparand& wanted = comparand(other, side == 0 ? expression.op : mirrored(expression.op));
    const Value left = value(own, context);
    if (own.type == Type::String) return wanted.holds_for(std::get<std::string>(left));
    const auto& set = std::get<NodeSet>(left);
    return std::any_of(set.begin(), set.end(),
                       [&](Id node) { return wanted.holds_for(nodes_.value(node)); });
  }
  return compare(expression.op, value(expression.operands[0], context),
                 value(expression.operands[1], context), nodes_);
}

double Evaluator::compute_number(const Expression& expression, const Context& context) {
  const auto operand = [&](std::size_t at) { return number(expression.operands[at], context); };
  switch (expression.op) {
    case Op::Constant:
      return expression.number;
    case Op::Position:
      return context.position;
    case Op::Last:
      return context.size;
    case Op::Plus:
      return operand(0) + operand(1);
    case Op::Minus:
      return operand(0) - operand(1);
    case Op::Times:
      return operand(0) * operand(1);
    case Op::Divide:
      return operand(0) / operand(1);
    case Op::Modulo:
      return std::fmod(operand(0), operand(1));
    case Op::Negate:
      return -operand(0);
    case Op::Floor:
      return std::floor(operand(0));
    case Op::Ceiling:
      return std::ceil(operand(0));
    case Op::Round:
      return rounded(operand(0));
    case Op::Count:
      return static_cast<double>(std::get<NodeSet>(value(expression.operands[0], context)).size());
    case Op::Sum: {
      const Value nodes = value(expression.operands[0], context);
      double sum = 0;
      for (const Id node : std::get<NodeSet>(nodes)) sum += number_in(nodes_.value(node));
      return sum;
    }
    case Op::StringLength: {
      Value storage;
      return static_cast<double>(character_count(string(expression.operands[0], context, storage)));
    }
    default:
      return operand(0);
  }
}

Value Evaluator::compute_on_strings(const Expression& expression, const Context& context) {
  const std::vector<Expression>& operands = expression.operands;
  std::array<Value, 3> storage;
  const auto operand = [&](std::size_t at) {
    return string(operands[at], context, storage.at(std::min<std::size_t>(at, 2)));
  };
  const std::string_view text = operand(0);
  budget_.tick(text.size() / 64);
  switch (expression.op) {
    case Op::StartsWith:
      return text.starts_with(operand(1));
    case Op::Contains:
      return text.find(operand(1)) != std::string_view::npos;
    case Op::NormalizeSpace:
      return xml::collapsed(text, kSpaces);
    case Op::Translate:
      return translated(text, operand(1), operand(2));
    case Op::Lang:
      return has_language(context.node, text);
    case Op::SubstringBefore:
    case Op::SubstringAfter: {
      const std::string_view joint = operand(1);
      const std::size_t at = text.find(joint);
      if (at == std::string_view::npos) return std::string();
      return std::string(expression.op == Op::SubstringBefore ? text.substr(0, at)
                                                              : text.substr(at + joint.size()));
    }
    case Op::Substring: {
      const double first = rounded(number(operands[1], context));
      return substring(
          text, first,
          operands.size() == 2 ? HUGE_VAL : first + rounded(number(operands[2], context)));
    }
    default: {
      std::string joined(text);
      for (std::size_t at = 1; at < operands.size(); ++at) joined += operand(at);
      return joined;
    }
  }
}

NodeSet Evaluator::elements_with_ids(Value names) {
  if (!identified_) {
    identified_.emplace();
    for (Id node = 0; node < nodes_.size(); ++node) {
      if (nodes_.label_of(node).is_identifier)
        identified_->try_emplace(nodes_.value(node), nodes_.parent[node]);
    }
  }
  NodeSet found;
  const auto look_up = [&, &elements = *identified_](std::string_view text) {
    for (const std::string_view name : xml::tokens_of(text, kSpaces)) {
      if (const auto known = elements.find(name); known != elements.end())
        found.push_back(known->second);
    }
  };
  if (const auto* set = std::get_if<NodeSet>(&names)) {
    for (const Id node : *set) look_up(nodes_.value(node));
  } else {
    look_up(as_string(names, nodes_));
  }
  axes_.tidy(found);
  return found;
}

bool Evaluator::has_language(Id node, std::string_view language) {
  // For each node, the xml:lang attribute that holds there.
  for (Id at = count(language_of_); at < nodes_.size(); ++at) {
    Id attribute = at == 0 ? kNone : language_of_[nodes_.parent[at]];
    for (Id own = at + 1, end = nodes_.first_child(at); own < end; ++own) {
      if (nodes_.kind[own] == NodeKind::Attribute && nodes_.label_of(own).name == "xml:lang")
        attribute = own;
    }
    language_of_.push_back(attribute);
  }
  if (language_of_[node] == kNone) return false;
  std::string_view actual = nodes_.value(language_of_[node]);
  if (actual.size() > language.size() && actual[language.size()] == '-')
    actual = actual.substr(0, language.size());
  return std::equal(
      actual.begin(), actual.end(), language.begin(), language.end(),
      [](unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); });
}

}  // namespace hedgerow::xpath
