#include "xpath/engines/values.hpp"

#include <charconv>
#include <cmath>
#include <unordered_map>

#include "xml/events/characters.hpp"

namespace hedgerow {

std::string number_text(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number > 0 ? "Infinity" : "-Infinity";
  std::array<char, 400> digits{};
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number == 0 ? 0 : number,
                                       std::chars_format::fixed)
                             .ptr};
}

namespace xpath {
namespace {

bool holds(Op op, double left, double right) {
  switch (op) {
    case Op::Equal:
      return left == right;
    case Op::NotEqual:
      return left != right;
    case Op::Less:
      return left < right;
    case Op::LessOrEqual:
      return left <= right;
    case Op::Greater:
      return left > right;
    default:
      return left >= right;
  }
}

bool is_equality(Op op) {
  return op == Op::Equal || op == Op::NotEqual;
}

std::string_view next_character(std::string_view& text) {
  const std::string_view character = text.substr(0, text.empty() ? 0 : xml::character_size(text));
  text.remove_prefix(character.size());
  return character;
}

}  // namespace

bool as_boolean(const Value& value) {
  if (const auto* nodes = std::get_if<NodeSet>(&value)) return !nodes->empty();
  if (const auto* number = std::get_if<double>(&value)) return *number != 0 && !std::isnan(*number);
  if (const auto* text = std::get_if<std::string>(&value)) return !text->empty();
  return std::get<bool>(value);
}

double as_number(const Value& value, const xml::Nodes& nodes) {
  if (const auto* number = std::get_if<double>(&value)) return *number;
  if (const auto* set = std::get_if<NodeSet>(&value))
    return set->empty() ? NAN : number_in(nodes.value(set->front()));
  if (const auto* text = std::get_if<std::string>(&value)) return number_in(*text);
  return std::get<bool>(value) ? 1 : 0;
}

std::string_view as_string(Value& value, const xml::Nodes& nodes) {
  if (const auto* set = std::get_if<NodeSet>(&value))
    return set->empty() ? "" : nodes.value(set->front());
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  if (const auto* number = std::get_if<double>(&value)) value = number_text(*number);
  return std::get<std::string>(value);
}

Op mirrored(Op op) {
  if (op == Op::Less || op == Op::Greater) return op == Op::Less ? Op::Greater : Op::Less;
  return is_equality(op) ? op : op == Op::LessOrEqual ? Op::GreaterOrEqual : Op::LessOrEqual;
}

Comparand::Comparand(Op op, const Value& right, const xml::Nodes& nodes) : op_(op) {
  const auto* set = std::get_if<NodeSet>(&right);
  if (set == nullptr) {
    if (is_equality(op) && std::holds_alternative<std::string>(right)) {
      only_ = std::get<std::string>(right);
    } else {
      number_ = as_number(right, nodes);
    }
  } else if (!is_equality(op)) {
    // Only the number that is easiest to satisfy matters.
    double bound = NAN;
    for (const Id node : *set) {
      const double number = number_in(nodes.value(node));
      bound = op == Op::Less || op == Op::LessOrEqual ? std::fmax(bound, number)
                                                      : std::fmin(bound, number);
    }
    number_ = bound;
  } else if (set->size() == 1) {
    only_ = nodes.value(set->front());
  } else {
    for (const Id node : *set) several_.insert(nodes.value(node));
  }
}

bool Comparand::holds_for(std::string_view left) const {
  if (only_) return (left == *only_) == (op_ == Op::Equal);
  if (number_) return holds(op_, number_in(left), *number_);
  return op_ == Op::Equal ? several_.contains(left) : several_.size() > several_.count(left);
}

bool compare(Op op, const Value& left, const Value& right, const xml::Nodes& nodes) {
  const auto* set = std::get_if<NodeSet>(&left);
  if (set == nullptr && std::holds_alternative<NodeSet>(right))
    return compare(mirrored(op), right, left,
                   nodes);  // NOLINT(readability-suspicious-call-argument)
  const bool has_boolean =
      std::holds_alternative<bool>(left) || std::holds_alternative<bool>(right);
  if (has_boolean && (set != nullptr || is_equality(op)))
    return holds(op, as_boolean(left) ? 1 : 0, as_boolean(right) ? 1 : 0);
  if (set != nullptr) {
    const Comparand other(op, right, nodes);
    return std::any_of(set->begin(), set->end(),
                       [&](Id node) { return other.holds_for(nodes.value(node)); });
  }
  if (is_equality(op) && std::holds_alternative<std::string>(left) &&
      std::holds_alternative<std::string>(right))
    return (left == right) == (op == Op::Equal);
  return holds(op, as_number(left, nodes), as_number(right, nodes));
}

double rounded(double number) {
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

std::string substring(std::string_view text, double first, double end) {
  std::string part;
  for (std::size_t position = 1; !text.empty() && static_cast<double>(position) < end; ++position) {
    const std::string_view character = next_character(text);
    if (static_cast<double>(position) >= first) part += character;
  }
  return part;
}

std::string translated(std::string_view text, std::string_view from, std::string_view to) {
  std::array<std::optional<std::string_view>, 128> for_ascii{};
  std::unordered_map<std::string_view, std::optional<std::string_view>> for_others;
  const auto slot = [&](std::string_view character) -> auto& {
    const auto lead = static_cast<unsigned char>(character[0]);
    return lead < for_ascii.size() ? for_ascii.at(lead) : for_others[character];
  };
  while (!from.empty()) {
    auto& replacement = slot(next_character(from));
    replacement = replacement.value_or(next_character(to));
  }
  std::string result;
  while (!text.empty()) {
    const std::string_view character = next_character(text);
    result += slot(character).value_or(character);
  }
  return result;
}

NodeSet united(const NodeSet& a, const NodeSet& b) {
  NodeSet result(a.size() + b.size());
  result.erase(std::set_union(a.begin(), a.end(), b.begin(), b.end(), result.begin()),
               result.end());
  return result;
}

NodeSet common(const NodeSet& a, const NodeSet& b) {
  NodeSet result(std::min(a.size(), b.size()));
  result.erase(std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), result.begin()),
               result.end());
  return result;
}

NodeSet without(const NodeSet& a, const NodeSet& b) {
  NodeSet result(a.size());
  result.erase(std::set_difference(a.begin(), a.end(), b.begin(), b.end(), result.begin()),
               result.end());
  return result;
}

}  // namespace xpath
}  // namespace hedgerow
