#include "formats/mona/restricted.hpp"

namespace hedgerow::mona {

using logic::Formula;
using logic::Formulas;
using logic::Shape;

Restricted RestrictedLogic::junction(const std::vector<Restricted>& parts, bool is_and) {
  std::vector<Formula> truths;
  std::vector<Formula> conditions;
  bool is_literal = true;
  for (const Restricted& part : parts) {
    if (part.is_literal && part.truth == (is_and ? Formulas::kFalse : Formulas::kTrue)) return part;
    is_literal = is_literal && part.is_literal;
    truths.push_back(part.truth);
    conditions.push_back(part.defined);
  }
  return {is_and ? formulas_.all_of(std::move(truths)) : formulas_.any_of(std::move(truths)),
          formulas_.all_of(std::move(conditions)), is_literal};
}

Restricted RestrictedLogic::iff(Restricted first, Restricted second) {
  return {formulas_.iff(first.truth, second.truth),
          formulas_.all_of({first.defined, second.defined}), first.is_literal && second.is_literal};
}

Restricted RestrictedLogic::restriction(Restricted formula) {
  if (formula.is_literal && formula.truth == Formulas::kTrue) return formula;
  return {Formulas::kTrue, holds(formula)};
}

// The usual restrictions are single atoms, and need no quantifier here.
Formula RestrictedLogic::can_hold(logic::Variable variable, Formula restriction) {
  const logic::FormulaNode node = formulas_[restriction];
  if (node.shape == Shape::Subset) return Formulas::kTrue;
  if (node.shape == Shape::Not && formulas_[node.a].shape == Shape::Equal) return Formulas::kTrue;
  if (node.shape == Shape::In && node.b != variable && formulas_.position(node.a).steps.empty())
    return formulas_.negation(formulas_.empty(node.b));
  return formulas_.exists(variable, restriction);
}

Restricted RestrictedLogic::exists(logic::Variable variable, Restricted body) {
  std::vector<Formula> inner;
  std::vector<Formula> outer;
  const bool is_list = formulas_[body.defined].shape == Shape::And;
  for (const Formula part : is_list ? formulas_.parts(body.defined) : std::vector{body.defined})
    (contains(formulas_.free_variables(part), variable) ? inner : outer).push_back(part);
  const Formula range = formulas_.all_of(std::move(inner));
  outer.push_back(can_hold(variable, range));
  return {formulas_.exists(variable, formulas_.all_of({range, body.truth})),
          formulas_.all_of(std::move(outer)), body.is_literal};
}

}  // namespace hedgerow::mona
