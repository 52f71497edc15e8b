#include "logic/formulas/formula.hpp"

#include "hedgerow/core/error.hpp"

namespace hedgerow::logic {

Formulas::Formulas(Domain domain) : domain_(domain) {
  add({Shape::False}, {});
  add({Shape::True}, {});
}

Variable Formulas::add_variable(Order order, std::string name) {
  variables_.emplace_back(order, std::move(name));
  return variable_count() - 1;
}

Term Formulas::term(const Position& position) {
  const auto [at, is_new] = terms_.try_emplace(position, count(positions_));
  if (is_new) positions_.push_back(&at->first);
  return at->second;
}

Formula Formulas::add(FormulaNode node, std::vector<Variable> own, std::span<const Formula> parts) {
  const std::array key{static_cast<Id>(node.shape), node.a, node.b, node.c};
  if (const Id known = keys_.find(key); known != kNone) return known;
  Id depth = 0;
  for (const Formula part : parts) {
    own.insert(own.end(), free_variables(part).begin(), free_variables(part).end());
    depth = std::max(depth, entries_[part].depth + 1);
  }
  if (depth > kDeepest) {
    throw LimitReached(Limit::Size,
                       "a formula is nested more than " + std::to_string(kDeepest) + " deep");
  }
  std::erase(own, node.shape == Shape::Exists ? node.b : kNone);
  sort_unique(own);
  entries_.push_back({node, lists_.add(own), depth});
  return keys_.add(key);
}

std::vector<Formula> Formulas::parts(Formula formula) const {
  const FormulaNode node = (*this)[formula];
  if (node.shape == Shape::And || node.shape == Shape::Or)
    return {operands(formula).begin(), operands(formula).end()};
  if (node.shape == Shape::Iff) return {node.a, node.b};
  if (node.shape == Shape::Not || node.shape == Shape::Exists) return {node.a};
  return {};
}

Formula Formulas::boolean(Variable variable) {
  return add({Shape::Boolean, variable}, {variable});
}

Formula Formulas::in(const Position& position, Variable set) {
  return add({Shape::In, term(position), set}, {position.from, set});
}

Formula Formulas::equal(const Position& first, const Position& second) {
  if (first.from == second.from) return first.steps == second.steps ? kTrue : kFalse;
  const Term one = term(first);
  const Term other = term(second);
  return add({Shape::Equal, std::min(one, other), std::max(one, other)}, {first.from, second.from});
}

Formula Formulas::above(const Position& upper, const Position& lower) {
  if (upper.from == lower.from)
    return lower.steps.starts_with(upper.steps) && lower.steps != upper.steps ? kTrue : kFalse;
  const Term one = term(upper);
  return add({Shape::Above, one, term(lower)}, {upper.from, lower.from});
}

Formula Formulas::subset(Variable small, Variable large) {
  return small == large ? kTrue : add({Shape::Subset, small, large}, {small, large});
}

Formula Formulas::set_equal(Variable first, Variable second) {
  if (first == second) return kTrue;
  return add({Shape::SetEqual, std::min(first, second), std::max(first, second)}, {first, second});
}

Formula Formulas::successor(Variable children, Variable parents, Id direction) {
  // A finite set has a deepest member.
  if (children == parents) return empty(children);
  return add({Shape::Successor, children, parents, direction}, {children, parents});
}

Formula Formulas::empty(Variable set) {
  return add({Shape::Empty, set}, {set});
}

Formula Formulas::negation(Formula formula) {
  if (formula <= kTrue) return kTrue - formula;
  if ((*this)[formula].shape == Shape::Not) return (*this)[formula].a;
  return add({Shape::Not, formula}, {}, {&formula, 1});
}

Formula Formulas::junction(Shape shape, std::vector<Formula> parts) {
  const Formula neutral = shape == Shape::And ? kTrue : kFalse;
  for (const Formula part : std::exchange(parts, {})) {
    if (part == kTrue - neutral) return part;
    if ((*this)[part].shape == shape) {
      parts.insert(parts.end(), operands(part).begin(), operands(part).end());
    } else if (part != neutral) {
      parts.push_back(part);
    }
  }
  sort_unique(parts);
  if (parts.size() <= 1) return parts.empty() ? neutral : parts[0];
  for (const Formula part : parts) {
    if ((*this)[part].shape == Shape::Not && contains(parts, (*this)[part].a))
      return kTrue - neutral;
  }
  return add({shape, lists_.add(parts)}, {}, parts);
}

Formula Formulas::all_of(std::vector<Formula> parts) {
  return junction(Shape::And, std::move(parts));
}

Formula Formulas::any_of(std::vector<Formula> parts) {
  return junction(Shape::Or, std::move(parts));
}

Formula Formulas::iff(Formula first, Formula second) {
  if (first > second) std::swap(first, second);
  if (first == second) return kTrue;
  if (first <= kTrue) return first == kTrue ? second : negation(second);
  return add({Shape::Iff, first, second}, {}, std::array{first, second});
}

Formula Formulas::exists(Variable variable, Formula body) {
  if (!contains(free_variables(body), variable)) return body;
  return add({Shape::Exists, body, variable}, {}, {&body, 1});
}

}  // namespace hedgerow::logic
