#include "logic/automata/patterns.hpp"

namespace hedgerow::logic {

// The key has the shape, the parts' patterns, and each variable as its number by first occurrence.
// Parts with one pattern keep their order, so a few renamings go unnoticed.
const FormulaPattern& Patterns::of(Formula formula) {
  if (const auto known = known_.find(formula); known != known_.end()) return known->second;
  const FormulaNode node = formulas_[formula];
  FormulaPattern pattern;
  std::vector<Id> key{static_cast<Id>(node.shape)};
  const std::span<const Variable> free = formulas_.free_variables(formula);
  std::vector<Id> numbers(free.size(), kNone);
  const auto add_variable = [&](Variable variable) {
    if (!contains(free, variable)) return key.push_back(kNone);
    Id& number = numbers[position_of(free, variable)];
    if (number == kNone) {
      number = count(pattern.variables);
      pattern.variables.push_back(variable);
    }
    key.push_back(number);
  };
  const auto add_term = [&](Term term) {
    const Position& position = formulas_.position(term);
    add_variable(position.from);
    key.push_back(count(position.steps));
    key.insert(key.end(), position.steps.begin(), position.steps.end());
  };
  if (node.shape >= Shape::Not) {
    std::vector<const FormulaPattern*> parts;
    for (const Formula part : formulas_.parts(formula)) parts.push_back(&of(part));
    std::stable_sort(parts.begin(), parts.end(), [](auto* a, auto* b) { return a->id < b->id; });
    for (const FormulaPattern* part : parts) {
      key.push_back(part->id);
      for (const Variable variable : part->variables) add_variable(variable);
    }
  } else if (node.shape == Shape::Equal || node.shape == Shape::Above) {
    add_term(node.a);
    add_term(node.b);
  } else {
    node.shape == Shape::In ? add_term(node.a) : add_variable(node.a);
    add_variable(node.b);
    key.push_back(node.c);
  }
  pattern.id = keys_.add(key);
  return known_[formula] = std::move(pattern);
}

}  // namespace hedgerow::logic
