#include "xpath/analysis/translation.hpp"

#include <cmath>

namespace hedgerow::analysis {

using xpath::Axis;
using xpath::Expression;
using xpath::Op;

namespace {

// Each position that is counted takes a bit.
constexpr double kFarthestPosition = 32;
// Stands for last().
constexpr Id kLast = kNone;

// The n of a predicate that says position() = n, or kLast. It is 0 if no node has that position.
std::optional<Id> position_in(const Expression& predicate) {
  for (std::size_t side = 0; predicate.op == Op::Equal && side < 2; ++side) {
    const Expression& other = predicate.operands[1 - side];
    if (predicate.operands[side].op != Op::Position) continue;
    if (other.op == Op::Last) return kLast;
    if (other.op == Op::Constant && other.number <= kFarthestPosition)
      return other.number == std::floor(other.number) ? static_cast<Id>(other.number) : 0;
  }
  return std::nullopt;
}

bool takes_an_end(const Expression& predicate) {
  const std::optional<Id> position = position_in(predicate);
  return position == Id{1} || position == kLast;
}

Axis opposite(Axis sibling_axis) {
  return sibling_axis == Axis::FollowingSibling ? Axis::PrecedingSibling : Axis::FollowingSibling;
}

}  // namespace

Translation::Translation(const Distinctions& distinctions, const Classes& classes, Logic& logic,
                         ContextNode context, Unknowns unknowns)
    : distinctions_(distinctions),
      classes_(classes),
      logic_(logic),
      context_(context),
      unknowns_(unknowns) {
  for (Id id = 0; id < classes.size(); ++id) {
    if (classes[id].kind != NodeKind::Attribute) continue;
    attribute_classes_.push_back(id);
    is_single_.push_back(std::any_of(distinctions.tests.begin(), distinctions.tests.end(),
                                     [&](const xpath::NodeTest& test) {
                                       return test.uri && test.local && test.matches(classes[id]);
                                     }));
  }
}

void Translation::refuse(std::size_t offset, const std::string& what) const {
  query_->source.fail(
      offset, what + " is not covered, so the question is not decided",
      "a query must select nodes or be Boolean, without id() or the namespace axis");
}

void Translation::require_exactness(const std::string& consequence) const {
  if (!first_unknown_) return;
  first_unknown_->query->source.fail(
      first_unknown_->offset,
      first_unknown_->description + " is not covered here, so " + consequence,
      "covered are paths, attributes and names against a string, and [n] and [last()] among "
      "siblings");
}

void Translation::enter(const xpath::Syntax& query) {
  query_ = &query;
  for_each_step(query.root, [&](const xpath::Step& step) {
    if (step.axis == Axis::Namespace) refuse(step.offset, "the namespace axis");
  });
  // A witness that is replayed has no DTD, and with names as written it has no true namespaces.
  for_each_part(query.root, [&](const Expression& e) {
    if (e.op == Op::IdOf) refuse(e.offset, describe(e));
    if (e.op == Op::NamespaceUri && !distinctions_.expands_names)
      query.source.fail(e.offset,
                        "namespace-uri() has no meaning while names are compared as written",
                        "bind a prefix with --ns PREFIX=URI");
  });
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

Bounds Translation::exactly(Formula for_node, Formula for_attributes) const {
  return {property(for_node, for_attributes), property(for_node, for_attributes)};
}

Property Translation::either(Property a, const Property& b) {
  for (std::size_t at = 0; at < a.size(); ++at) a[at] = logic_.either(a[at], b[at]);
  return a;
}

Bounds Translation::both(Bounds a, const Bounds& b) {
  for (std::size_t at = 0; at < a.lower.size(); ++at) {
    a.lower[at] = logic_.both(a.lower[at], b.lower[at]);
    a.upper[at] = logic_.both(a.upper[at], b.upper[at]);
  }
  return a;
}

Bounds Translation::any_of(const std::vector<Bounds>& sets) {
  Bounds all = nothing();
  std::vector<Formula> options(sets.size());
  for (const auto bound : {&Bounds::lower, &Bounds::upper}) {
    for (std::size_t slot = 0; slot < is_single_.size(); ++slot) {
      for (std::size_t at = 0; at < sets.size(); ++at) options[at] = (sets[at].*bound)[slot];
      (all.*bound)[slot] = logic_.any_of(options);
    }
  }
  return all;
}

Bounds Translation::negation(Bounds a) {
  std::swap(a.lower, a.upper);
  for (Formula& formula : a.lower) formula = logic_.negation(formula);
  for (Formula& formula : a.upper) formula = logic_.negation(formula);
  return a;
}

Formula Translation::mark(const std::string& key, std::size_t slot) {
  return logic_.has_mark(marks_.try_emplace({key, slot}, count(marks_)).first->second);
}

Formula Translation::is_element() {
  return matching({NodeKind::Element}).upper[0];
}

Formula Translation::is_context() {
  return context_ == ContextNode::Document ? logic_.atom(Logic::Form::Is, Classes::kDocument)
                                           : logic_.both(is_element(), mark("context", 0));
}

// Where a class may have several attributes, its mark says that the variable has one of them. A
// second mark says that it has the very one which tells two queries apart.
Bounds Translation::members(const Expression& variable, bool is_compared) {
  if (variable.text == xpath::kCurrentNode) return exactly(is_context(), Logic::kFalse);
  Property set(is_single_.size());
  for (std::size_t slot = 0; slot < set.size(); ++slot) {
    set[slot] = mark("$" + variable.text, slot);
    if (is_compared && !is_single_[slot])
      set[slot] = logic_.both(set[slot], mark("shown $" + variable.text, slot));
  }
  return {set, set};
}

bool Translation::has_member(const std::string& variable, const xml::NodeLabel& node,
                             const std::vector<Id>& set) const {
  const auto is_marked = [&](std::size_t slot) {
    const auto found = marks_.find({"$" + variable, slot});
    return found != marks_.end() && std::find(set.begin(), set.end(), found->second) != set.end();
  };
  if (node.kind != NodeKind::Attribute) return xml::is_in_tree(node.kind) && is_marked(0);
  for (std::size_t at = 0; at < attribute_classes_.size(); ++at) {
    const auto agrees = [&](const xpath::NodeTest& test) {
      return test.matches(node) == test.matches(classes_[attribute_classes_[at]]);
    };
    if (is_marked(at + 1) &&
        std::all_of(distinctions_.tests.begin(), distinctions_.tests.end(), agrees))
      return true;
  }
  return false;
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

Bounds Translation::preimage(Axis axis, const Bounds& to) {
  return {preimage(axis, to.lower), preimage(axis, to.upper)};
}

Bounds Translation::filtered(Bounds set, std::span<const Expression> predicates) {
  for (const Expression& predicate : predicates) set = both(std::move(set), holds(predicate));
  return set;
}

Bounds Translation::matching(const xpath::NodeTest& test) {
  if (!test.kind) return everything();
  Property set = property(Logic::kFalse, Logic::kFalse);
  for (Id id = 0; id < classes_.size(); ++id) {
    if (!test.matches(classes_[id])) continue;
    if (classes_[id].kind == NodeKind::Attribute) {
      set[1 + position_of(attribute_classes_, id)] = Logic::kTrue;
    } else {
      set[0] = logic_.either(set[0], logic_.atom(Logic::Form::Is, id));
    }
  }
  return {set, set};
}

// The nodes with at least `length` of `counted` on a sibling axis.
Bounds Translation::chain(Axis axis, const Bounds& counted, Id length) {
  Bounds set = everything();
  for (Id link = 0; link < length; ++link) set = preimage(axis, both(std::move(set), counted));
  return set;
}

// The nodes with one of `goal` on a sibling axis, and none of `counted` on the way there.
Bounds Translation::nearest(Axis axis, const Bounds& counted, const Bounds& goal) {
  const Bounds passed = negation(counted);
  Bounds set = nothing();
  for (const auto bound : {&Bounds::lower, &Bounds::upper}) {
    (set.*bound)[0] = axis == Axis::FollowingSibling
                          ? logic_.until((passed.*bound)[0], (goal.*bound)[0])
                          : logic_.since((passed.*bound)[0], (goal.*bound)[0]);
  }
  return set;
}

Translation::StepFilter Translation::filter_of(const xpath::Step& step) {
  const bool among_siblings =
      step.axis == Axis::FollowingSibling || step.axis == Axis::PrecedingSibling;
  bool at_most_one = step.axis == Axis::Self || step.axis == Axis::Parent ||
                     (step.axis == Axis::Attribute && step.test.local);
  StepFilter filter{matching(step.test)};
  for (const Expression& predicate : step.predicates) {
    const std::optional<Id> position = position_in(predicate);
    const Bounds before = filter.kept;
    const auto keep = [&](const Bounds& set) { filter.kept = both(filter.kept, set); };
    if (!position || (!at_most_one && !among_siblings && step.axis != Axis::Child)) {
      keep(holds(predicate));
    } else if (at_most_one || *position == 0) {
      keep(takes_an_end(predicate) ? everything() : nothing());
    } else if (*position == kLast) {
      keep(negation(chain(among_siblings ? step.axis : Axis::FollowingSibling, before, 1)));
    } else if (among_siblings) {
      filter.nth = *position;
      filter.counted = before;
    } else {
      keep(only_first(chain(Axis::PrecedingSibling, before, *position - 1),
                      chain(Axis::PrecedingSibling, before, *position)));
    }
    at_most_one = at_most_one || position.has_value();
  }
  return filter;
}

// The nodes that the step takes from `set`, or those from which it takes one of `set`.
Bounds Translation::along(const xpath::Step& step, Bounds set, Direction direction) {
  const StepFilter filter = filter_of(step);
  const bool forward = direction == Direction::Forward;
  if (!forward) set = both(std::move(set), filter.kept);
  if (filter.nth == 0) {
    set = forward ? Bounds{image(step.axis, set.lower), image(step.axis, set.upper)}
                  : preimage(step.axis, set);
  }
  for (Id hop = 0; hop < filter.nth; ++hop) {
    if (hop > 0) set = both(std::move(set), filter.counted);
    set = nearest(forward ? opposite(step.axis) : step.axis, filter.counted, set);
  }
  return forward ? both(std::move(set), filter.kept) : set;
}

Bounds Translation::selected(const xpath::Syntax& query, bool is_compared) {
  enter(query);
  return selected(query.root, is_compared);
}

Bounds Translation::holds(const xpath::Syntax& query) {
  enter(query);
  if (query.root.type != xpath::Type::Nodes && query.root.type != xpath::Type::Boolean)
    refuse(query.root.offset, describe(query.root));
  return holds(query.root);
}

Bounds Translation::selected(const Expression& e, bool is_compared) {
  if (e.op == Op::Root)
    return exactly(logic_.atom(Logic::Form::Is, Classes::kDocument), Logic::kFalse);
  if (e.op == Op::Context) return exactly(is_context(), Logic::kFalse);
  if (e.op == Op::Variable) return members(e, is_compared);
  if (e.op > Op::Union) refuse(e.offset, describe(e));
  if (e.op == Op::Union) {
    std::vector<Bounds> sets;
    sets.reserve(e.operands.size());
    for (const Expression& operand : e.operands) sets.push_back(selected(operand, is_compared));
    return any_of(sets);
  }
  const Expression& start = e.operands[0];
  const bool keeps_attributes =
      std::all_of(e.steps.begin(), e.steps.end(),
                  [](const xpath::Step& step) { return includes_self(step.axis); });
  Bounds set =
      filtered(selected(start, is_compared && keeps_attributes), std::span(e.operands).subspan(1));
  const bool from_top =
      start.op == Op::Root || (start.op == Op::Context && context_ == ContextNode::Document);
  for (const xpath::Step& step : e.steps) {
    // Every other node is below the document node, which takes no bit to know.
    set = from_top && &step == e.steps.data() && step.axis == Axis::Descendant
              ? both(exactly(logic_.negation(set.upper[0]), Logic::kFalse), filter_of(step).kept)
              : along(step, std::move(set), Direction::Forward);
  }
  return set;
}

Bounds Translation::leading_to(const Expression& e, Bounds goal) {
  if (e.op == Op::Context) return goal;
  if (e.op == Op::Root)
    return preimage(Axis::AncestorOrSelf, both(std::move(goal), selected(e, false)));
  if (e.op == Op::Variable) {
    goal = both(std::move(goal), members(e, false));
    for (Property* bound : {&goal.lower, &goal.upper}) {
      const Formula here = touches(*bound);
      *bound = property(logic_.either(here, logic_.descendant(here)), Logic::kFalse);
    }
    return leading_to({Op::Root, xpath::Type::Nodes}, std::move(goal));
  }
  if (e.op == Op::Union) {
    std::vector<Bounds> sets;
    sets.reserve(e.operands.size());
    for (const Expression& operand : e.operands) sets.push_back(leading_to(operand, goal));
    return any_of(sets);
  }
  goal = filtered(std::move(goal), std::span(e.operands).subspan(1));
  for (auto step = e.steps.rbegin(); step != e.steps.rend(); ++step)
    goal = along(*step, std::move(goal), Direction::Backward);
  return leading_to(e.operands[0], std::move(goal));
}

Bounds Translation::exists(const Expression& e) {
  // Any set but the empty one has a first and a last node.
  if (e.op == Op::Filter && e.operands.size() == 2 && takes_an_end(e.operands[1]))
    return exists(e.operands[0]);
  return leading_to(e, everything());
}

}  // namespace hedgerow::analysis
