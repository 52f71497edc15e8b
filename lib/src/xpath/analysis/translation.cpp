#include "xpath/analysis/translation.hpp"

namespace hedgerow::analysis {

using xpath::Axis;
using xpath::Expression;
using xpath::Op;

Translation::Translation(const Classes& classes, Logic& logic) : classes_(classes), logic_(logic) {
  for (Id id = 0; id < classes.size(); ++id) {
    if (classes[id].kind == NodeKind::Attribute) attribute_classes_.push_back(id);
  }
}

void Translation::refuse(std::size_t offset, const std::string& what) const {
  query_->source.fail(offset, what + " is outside Core XPath, so the question is not decided",
                      "it has axes, node tests, |, and predicates made of paths, and, or and not");
}

Property Translation::property(Formula for_node, Formula for_attributes) const {
  Property set(1 + attribute_classes_.size(), for_attributes);
  set[0] = for_node;
  return set;
}

Formula Translation::has_attribute_in(const Property& set) {
  Formula any = Logic::kFalse;
  for (std::size_t at = 1; at < set.size(); ++at) {
    if (set[at] != Logic::kFalse)
      any = logic_.either(any,
                          logic_.both(logic_.has_attribute(attribute_classes_[at - 1]), set[at]));
  }
  return any;
}

Property Translation::both(Property a, const Property& b) {
  for (std::size_t at = 0; at < a.size(); ++at) a[at] = logic_.both(a[at], b[at]);
  return a;
}

Property Translation::either(Property a, const Property& b) {
  for (std::size_t at = 0; at < a.size(); ++at) a[at] = logic_.either(a[at], b[at]);
  return a;
}

Property Translation::negation(Property a) {
  for (Formula& formula : a) formula = logic_.negation(formula);
  return a;
}

Property Translation::only_first(const Property& a, const Property& b) {
  return both(a, negation(b));
}

Property Translation::image(Axis axis, const Property& from) {
  const Formula node = from[0];
  const Formula owner = has_attribute_in(from);
  const Formula any = logic_.either(node, owner);
  const auto in_tree = [&](Formula formula) { return property(formula, Logic::kFalse); };
  switch (axis) {
    case Axis::Child:
      return in_tree(logic_.parent(node));
    case Axis::Attribute:
      return property(Logic::kFalse, node);
    case Axis::DescendantAttribute:
      return property(Logic::kFalse, logic_.either(node, logic_.ancestor(node)));
    case Axis::Parent:
      return in_tree(logic_.either(logic_.child(node), owner));
    case Axis::Descendant:
      return in_tree(logic_.ancestor(node));
    case Axis::Ancestor:
      return in_tree(logic_.either(logic_.descendant(any), owner));
    case Axis::DescendantOrSelf:
      return either(from, image(Axis::Descendant, from));
    case Axis::AncestorOrSelf:
      return either(from, image(Axis::Ancestor, from));
    case Axis::Following:
      return either(in_tree(logic_.preceding(any)), image(Axis::Descendant, in_tree(owner)));
    case Axis::Preceding:
      return in_tree(logic_.following(any));
    case Axis::FollowingSibling:
      return in_tree(logic_.preceding_sibling(node));
    case Axis::PrecedingSibling:
      return in_tree(logic_.following_sibling(node));
    default:
      return from;
  }
}

Property Translation::preimage(Axis axis, const Property& to) {
  const Formula node = to[0];
  const auto in_tree = [&](Formula formula) { return property(formula, Logic::kFalse); };
  switch (axis) {
    case Axis::Child:
      return in_tree(logic_.child(node));
    case Axis::Attribute:
      return in_tree(has_attribute_in(to));
    case Axis::DescendantAttribute:
      return preimage(Axis::DescendantOrSelf, in_tree(has_attribute_in(to)));
    case Axis::Parent:
      return property(logic_.parent(node), node);
    case Axis::Descendant:
      return in_tree(logic_.descendant(node));
    case Axis::Ancestor:
      return property(logic_.ancestor(node), logic_.either(node, logic_.ancestor(node)));
    case Axis::DescendantOrSelf:
      return either(to, preimage(Axis::Descendant, to));
    case Axis::AncestorOrSelf:
      return either(to, preimage(Axis::Ancestor, to));
    case Axis::Following: {
      const Formula later = logic_.following(node);
      return property(later, logic_.either(later, logic_.descendant(node)));
    }
    case Axis::Preceding:
      return property(logic_.preceding(node), logic_.preceding(node));
    case Axis::FollowingSibling:
      return in_tree(logic_.following_sibling(node));
    case Axis::PrecedingSibling:
      return in_tree(logic_.preceding_sibling(node));
    default:
      return to;
  }
}

Property Translation::filtered(Property set, std::span<const Expression> predicates) {
  for (const Expression& predicate : predicates) set = both(std::move(set), holds(predicate));
  return set;
}

Property Translation::passing(const xpath::Step& step, Property set) {
  if (step.axis == Axis::Namespace) refuse(step.offset, "the namespace axis");
  if (step.test.kind) {
    Property tested = property(Logic::kFalse, Logic::kFalse);
    for (Id id = 0; id < classes_.size(); ++id) {
      if (!step.test.matches(classes_[id])) continue;
      if (classes_[id].kind == NodeKind::Attribute) {
        tested[1 + position_of(attribute_classes_, id)] = Logic::kTrue;
      } else {
        tested[0] = logic_.either(tested[0], logic_.atom(Logic::Form::Is, id));
      }
    }
    set = both(std::move(set), tested);
  }
  return filtered(std::move(set), step.predicates);
}

Property Translation::selected(const xpath::Syntax& query) {
  query_ = &query;
  return selected(query.root);
}

Property Translation::selected(const Expression& e) {
  if (e.op == Op::Root || e.op == Op::Context)
    return property(logic_.atom(Logic::Form::Is, Classes::kDocument), Logic::kFalse);
  if (e.op > Op::Union) refuse(e.offset, describe(e));
  Property set = selected(e.operands[0]);
  const auto rest = std::span(e.operands).subspan(1);
  if (e.op == Op::Filter) return filtered(std::move(set), rest);
  for (const Expression& operand : rest) set = either(std::move(set), selected(operand));
  for (const xpath::Step& step : e.steps) {
    // Every other node is below the document node, which takes no bit to know.
    const bool from_top = &step == e.steps.data() && e.operands[0].op <= Op::Context &&
                          e.operands[0].op != Op::Path && step.axis == Axis::Descendant;
    set = passing(
        step, from_top ? property(logic_.negation(set[0]), Logic::kFalse) : image(step.axis, set));
  }
  return set;
}

Property Translation::leading_to(const Expression& e, Property goal) {
  if (e.op == Op::Context) return goal;
  if (e.op == Op::Root) return preimage(Axis::AncestorOrSelf, both(std::move(goal), selected(e)));
  if (e.op > Op::Union) refuse(e.offset, describe(e));
  const auto rest = std::span(e.operands).subspan(1);
  if (e.op == Op::Filter) return leading_to(e.operands[0], filtered(std::move(goal), rest));
  for (auto step = e.steps.rbegin(); step != e.steps.rend(); ++step)
    goal = preimage(step->axis, passing(*step, std::move(goal)));
  Property set = leading_to(e.operands[0], goal);
  for (const Expression& operand : rest) set = either(std::move(set), leading_to(operand, goal));
  return set;
}

Property Translation::holds(const Expression& e) {
  Property all = property(Logic::kTrue, Logic::kTrue);
  if (e.type == xpath::Type::Nodes) return leading_to(e, all);
  if (e.op == Op::And || e.op == Op::ToBoolean || e.op == Op::True)
    return filtered(all, e.operands);
  if (e.op != Op::Or && e.op != Op::Not && e.op != Op::False) refuse(e.offset, describe(e));
  // None of the operands holds.
  for (const Expression& operand : e.operands) all = only_first(all, holds(operand));
  return e.op == Op::Not ? all : negation(all);
}

}  // namespace hedgerow::analysis
