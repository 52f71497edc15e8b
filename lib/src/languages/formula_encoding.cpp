#include "languages/formula_encoding.hpp"

namespace hedgerow::languages {

using logic::Order;

FormulaEncoding::FormulaEncoding(const TreeFormula& formula, Budget& budget)
    : formula_(formula), budget_(budget), nodes_(formulas_.add_variable(Order::Second, "Nodes")) {
  while (Id{1} << digits_.size() < class_count())
    digits_.push_back(formulas_.add_variable(Order::Second, "Digit"));
  variables_.reserve(formula.variables.size());
  for (const auto& [name, is_set] : formula.variables)
    variables_.push_back(formulas_.add_variable(is_set ? Order::Second : Order::First, name));
  for (logic::Variable& variable : auxiliary_) variable = formulas_.add_variable(Order::First, "z");
}

std::vector<Id> FormulaEncoding::classes_of(const Names& labels) const {
  std::vector<Id> classes(labels.size());
  for (Id label = 0; label < labels.size(); ++label) {
    const Id mentioned = formula_.labels.find(labels[label]);
    classes[label] = mentioned == kNone ? formula_.labels.size() : mentioned;
  }
  return classes;
}

std::vector<logic::Variable> FormulaEncoding::letter(Id label_class, Id marks) const {
  std::vector<logic::Variable> here{nodes_};
  for (Id digit = 0; digit < digits_.size(); ++digit) {
    if ((label_class >> digit & 1) != 0) here.push_back(digits_[digit]);
  }
  for (Id index = 0; index < formula_.free.size(); ++index) {
    if ((marks >> index & 1) != 0) here.push_back(variables_[formula_.free[index]]);
  }
  sort_unique(here);
  return here;
}

logic::Formula FormulaEncoding::translate(Id part, const Arguments& arguments) {
  using Form = TreeFormula::Form;
  constexpr std::uint64_t kMostParts = 1'000'000;
  budget_.tick();
  if (!arguments.empty() && ++translated_parts_ > kMostParts)
    throw LimitReached(Limit::Size, "the formula's predicates unfold to over a million parts");
  const TreeFormula::Part& written = formula_.parts[part];
  std::vector<Formula> operands;
  operands.reserve(written.operands.size());
  for (const Id operand : written.operands) operands.push_back(translate(operand, arguments));
  switch (written.form) {
    case Form::Not:
      return formulas_.negation(operands[0]);
    case Form::And:
      return formulas_.all_of(std::move(operands));
    case Form::Or:
      return formulas_.any_of(std::move(operands));
    case Form::Implies:
      return formulas_.implies(operands[0], operands[1]);
    case Form::Iff:
      return formulas_.iff(operands[0], operands[1]);
    case Form::Exists:
    case Form::ForAll:
      return quantified(written, std::move(operands));
    default:
      break;
  }
  std::vector<logic::Variable> variables;
  variables.reserve(written.variables.size());
  for (const Id variable : written.variables) {
    const auto given = arguments.find(variable);
    variables.push_back(given == arguments.end() ? variables_[variable] : given->second);
  }
  return written.form == Form::Call ? call(written.value, variables) : atom(written, variables);
}

// No argument is captured: it would have to be bound inside the predicate that is called.
logic::Formula FormulaEncoding::call(Id predicate, const std::vector<logic::Variable>& variables) {
  if (const auto known = calls_.find({predicate, variables}); known != calls_.end())
    return known->second;
  const TreeFormula::Predicate& called = formula_.predicates[predicate];
  Arguments arguments;
  for (Id index = 0; index < variables.size(); ++index)
    arguments[called.parameters[index]] = variables[index];
  const Formula body = translate(called.body, arguments);
  calls_[{predicate, variables}] = body;
  return body;
}

logic::Formula FormulaEncoding::quantified(const TreeFormula::Part& part,
                                           std::vector<Formula> operands) {
  const bool is_universal = part.form == TreeFormula::Form::ForAll;
  if (is_universal) operands.back() = formulas_.negation(operands.back());
  Formula body = formulas_.all_of(std::move(operands));
  for (auto bound = part.variables.rbegin(); bound != part.variables.rend(); ++bound) {
    const logic::Variable variable = variables_[*bound];
    // A tree has a node, so a quantifier without a use says nothing.
    if (!contains(formulas_.free_variables(body), variable)) continue;
    body = formulas_.exists(variable, formulas_.all_of({in_tree(variable), body}));
  }
  return is_universal ? formulas_.negation(body) : body;
}

logic::Formula FormulaEncoding::atom(const TreeFormula::Part& part,
                                     const std::vector<logic::Variable>& variables) {
  using Form = TreeFormula::Form;
  if (variables.empty())
    return part.form == Form::True ? logic::Formulas::kTrue : logic::Formulas::kFalse;
  const logic::Variable x = variables.front();
  const logic::Variable y = variables.back();
  switch (part.form) {
    case Form::Label:
      return has_class(x, part.value);
    case Form::Root:
      return formulas_.equal({x}, {});
    case Form::Leaf:
      return formulas_.negation(is_node({x, "0"}));
    case Form::Child:
      return part.value == 0 ? child(x, y)
                             : formulas_.all_of({child(x, y), has_number(y, part.value)});
    case Form::Next:
      return formulas_.equal({x}, {y, "1"});
    case Form::Ancestor:
      return ancestor(x, y);
    case Form::AncestorOrSelf:
      return formulas_.any_of({formulas_.equal({x}, {y}), ancestor(x, y)});
    case Form::Before:
      return before(x, y);
    case Form::Equal:
      return formulas_.equal({x}, {y});
    case Form::In:
      return formulas_.in({x}, y);
    case Form::Subset:
      return formulas_.subset(x, y);
    case Form::SetEqual:
      return formulas_.set_equal(x, y);
    default:
      return formulas_.empty(x);
  }
}

// With a small bound on the children, more of them are a gap too. A state then need not hold any
// set of labels, as for "some child has its parent's label". A larger bound costs more than it
// saves.
logic::Formula FormulaEncoding::in_tree(logic::Variable variable) {
  constexpr Id kUsefulBound = 3;
  const auto [upper, member] = auxiliary_;
  if (formulas_.order(variable) == Order::Second) {
    const Formula is_stray = formulas_.negation(in_tree(member));
    return formulas_.negation(
        formulas_.exists(member, formulas_.all_of({formulas_.in({member}, variable), is_stray})));
  }
  Formula is_gap = formulas_.negation(is_node({upper}));
  if (formula_.most_children <= kUsefulBound) {
    std::vector<Formula> siblings{is_node({upper, "1"})};
    while (siblings.size() < formula_.most_children)
      siblings.push_back(is_node({upper, std::string(siblings.size() + 1, '1')}));
    is_gap = formulas_.any_of({is_gap, formulas_.all_of(std::move(siblings))});
  }
  return formulas_.negation(
      formulas_.exists(upper, formulas_.all_of({at_or_above({upper}, {variable}), is_gap})));
}

logic::Formula FormulaEncoding::at_or_above(const Position& upper, const Position& lower) {
  return formulas_.any_of({formulas_.equal(upper, lower), formulas_.above(upper, lower)});
}

logic::Formula FormulaEncoding::has_class(logic::Variable node, Id label_class) {
  std::vector<Formula> tests;
  tests.reserve(digits_.size());
  for (Id digit = 0; digit < digits_.size(); ++digit) {
    const Formula is_set = formulas_.in({node}, digits_[digit]);
    tests.push_back((label_class >> digit & 1) != 0 ? is_set : formulas_.negation(is_set));
  }
  return formulas_.all_of(std::move(tests));
}

logic::Formula FormulaEncoding::ancestor(logic::Variable upper, logic::Variable lower) {
  return at_or_above({upper, "0"}, {lower});
}

logic::Formula FormulaEncoding::child(logic::Variable parent, logic::Variable node) {
  const logic::Variable between = auxiliary_[0];
  const Formula is_deeper = formulas_.exists(
      between, formulas_.all_of({ancestor(parent, between), ancestor(between, node)}));
  return formulas_.all_of({ancestor(parent, node), formulas_.negation(is_deeper)});
}

// It counts the previous siblings one by one, with a number of states that is linear in `number`.
// An atom about the position node.11…1 would need a state for each string of that many bits.
logic::Formula FormulaEncoding::has_number(logic::Variable node, Id number) {
  const Formula has_previous = is_node({node, "1"});
  if (number == 1) return formulas_.negation(has_previous);
  const logic::Variable previous = auxiliary_[number % 2];
  const Formula is_previous = formulas_.equal({previous}, {node, "1"});
  const Formula is_counted = has_number(previous, number - 1);
  return formulas_.all_of(
      {has_previous, formulas_.exists(previous, formulas_.all_of({is_previous, is_counted}))});
}

// The first is an ancestor of the second, or lies to the left of some node on the path to it.
logic::Formula FormulaEncoding::before(logic::Variable first, logic::Variable second) {
  const logic::Variable fork = auxiliary_[0];
  const Formula on_path =
      formulas_.any_of({formulas_.equal({fork}, {second}), ancestor(fork, second)});
  const Formula to_the_left =
      formulas_.exists(fork, formulas_.all_of({on_path, at_or_above({fork, "1"}, {first})}));
  return formulas_.any_of({ancestor(first, second), to_the_left});
}

}  // namespace hedgerow::languages
