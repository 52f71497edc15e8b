// Predicates and Boolean expressions as formulas.
#include <fmt/core.h>

#include <cmath>

#include "xml/events/characters.hpp"
#include "xpath/analysis/translation.hpp"
#include "xpath/engines/values.hpp"

namespace hedgerow::analysis {

using xpath::Axis;
using xpath::Expression;
using xpath::Op;

namespace {

// Each node that is counted takes a bit.
constexpr double kLargestCount = 32;

// Expressions with the same key have the same value at each context.
std::string structure_of(const Expression& e) {
  std::string key =
      fmt::format("({} {} {}:{}", static_cast<int>(e.op), e.number, e.text.size(), e.text);
  for (const Expression& operand : e.operands) key += structure_of(operand);
  for (const xpath::Step& step : e.steps) {
    const auto& [kind, uri, local] = step.test;
    key += fmt::format("/{} {}", static_cast<int>(step.axis), kind ? static_cast<int>(*kind) : -1);
    for (const auto* part : {&uri, &local}) {
      const std::string text = part->value_or("");
      key += fmt::format(" {} {}:{}", part->has_value(), text.size(), text);
    }
    for (const Expression& predicate : step.predicates) key += structure_of(predicate);
  }
  return key + ")";
}

bool is_equality(Op op) {
  return op == Op::Equal || op == Op::NotEqual;
}

bool asks_for_name(const Expression& e) {
  return e.op == Op::Name || e.op == Op::LocalName;
}

// The tests that a node may pass if `function` gives `name` for it, which is not empty.
std::vector<xpath::NodeTest> tests_for_name(Op function, const std::string& name,
                                            bool expands_names) {
  const std::string prefix(xml::prefix_of(name));
  const std::string local(xml::local_part_of(name));
  const auto is_plain = [](const std::string& part) {
    return xml::is_name(part) && part.find(':') == std::string::npos;
  };
  if (!is_plain(name) && (function == Op::LocalName || !is_plain(prefix) || !is_plain(local)))
    return {};
  std::optional<std::string> uri;
  if (function == Op::Name && !expands_names) uri = prefix;
  std::vector<xpath::NodeTest> tests{{NodeKind::Element, uri, local},
                                     {NodeKind::Attribute, uri, local}};
  if (prefix.empty()) tests.push_back({NodeKind::Instruction, std::nullopt, local});
  return tests;
}

bool has_at_most_one_node(const Expression& e) {
  if (e.op == Op::Variable) return e.text == xpath::kCurrentNode;
  if (e.op != Op::Path) return e.op == Op::Context || e.op == Op::Root;
  return has_at_most_one_node(e.operands[0]) &&
         std::all_of(e.steps.begin(), e.steps.end(), [](const xpath::Step& step) {
           return step.axis == Axis::Self || step.axis == Axis::Parent ||
                  (step.axis == Axis::Attribute && step.test.local) ||
                  std::any_of(
                      step.predicates.begin(), step.predicates.end(), [](const Expression& test) {
                        return test.op == Op::Equal && test.operands[0].op == Op::Position &&
                               (test.operands[1].op == Op::Constant ||
                                test.operands[1].op == Op::Last);
                      });
         });
}

void add_name_tests(const Expression& e, Distinctions& found) {
  for (std::size_t side = 0; is_equality(e.op) && side < 2; ++side) {
    const Expression& call = e.operands[side];
    if (!asks_for_name(call) || e.operands[1 - side].op != Op::Literal) continue;
    for (const auto& test :
         tests_for_name(call.op, e.operands[1 - side].text, found.expands_names)) {
      found.tests.push_back(test);
      if (call.op == Op::Name && !test.uri && test.kind != NodeKind::Instruction)
        found.tests.push_back({test.kind, "", test.local});
    }
  }
}

}  // namespace

Distinctions distinctions_of(const std::vector<xpath::Syntax>& queries, bool expands_names) {
  Distinctions found;
  found.expands_names = expands_names;
  for (const xpath::Syntax& query : queries) {
    for_each_step(query.root, [&](const xpath::Step& step) {
      const bool reaches_leaves =
          step.axis == Axis::Child || step.axis == Axis::Descendant ||
          step.axis == Axis::DescendantOrSelf ||
          (step.axis >= Axis::Following && step.axis <= Axis::PrecedingSibling);
      found.sees_leaves =
          found.sees_leaves || (reaches_leaves && step.test.kind != NodeKind::Element);
      if (step.test.kind && step.axis != Axis::Namespace) found.tests.push_back(step.test);
    });
    for_each_part(query.root, [&](const Expression& e) {
      found.sees_leaves =
          found.sees_leaves || (e.op == Op::Variable && e.text != xpath::kCurrentNode);
      add_name_tests(e, found);
    });
  }
  return found;
}

// A mark can only stand for what depends on one node alone.
Bounds Translation::unknown(const Expression& e, const std::string& key) {
  if (!first_unknown_) first_unknown_ = Construct{query_, e.offset, describe(e)};
  Bounds set{property(Logic::kFalse, Logic::kFalse), property(Logic::kTrue, Logic::kTrue)};
  if (unknowns_ == Unknowns::Bounds || e.is_positional()) return set;
  for (std::size_t slot = 0; slot < is_single_.size(); ++slot) {
    if (is_single_[slot]) set.lower[slot] = set.upper[slot] = mark(key, slot);
  }
  return set;
}

// Which of `nodes` have the string value `value`.
Bounds Translation::with_value(const Expression& comparison, const Expression& nodes,
                               const std::string& value) {
  const bool only_named_attributes = !nodes.steps.empty() &&
                                     nodes.steps.back().test.kind == NodeKind::Attribute &&
                                     nodes.steps.back().test.local;
  Bounds set = only_named_attributes ? nothing() : unknown(comparison, "=" + value);
  for (std::size_t slot = 1; slot < is_single_.size(); ++slot) {
    if (is_single_[slot])
      set.lower[slot] = set.upper[slot] = logic_.has_value(attribute_classes_[slot - 1], value);
  }
  return set;
}

// The nodes for which the function of `call` gives `name`. The empty name stands for any other.
Bounds Translation::with_name(const Expression& call, const std::string& name) {
  if (name.empty()) {
    return any_of({matching({NodeKind::Element}), matching({NodeKind::Attribute}),
                   matching({NodeKind::Instruction})});
  }
  const bool has_prefix = !xml::prefix_of(name).empty();
  std::vector<Bounds> sets;
  for (const xpath::NodeTest& test : tests_for_name(call.op, name, distinctions_.expands_names)) {
    if (call.op == Op::LocalName || test.uri || test.kind == NodeKind::Instruction) {
      sets.push_back(matching(test));
      continue;
    }
    // A name in a namespace may have any prefix, and that of an element may have none.
    const Bounds plain = matching({test.kind, "", test.local});
    if (!has_prefix) sets.push_back(plain);
    if (has_prefix || test.kind == NodeKind::Element)
      sets.push_back(both(only_first(matching(test), plain), unknown(call, "name " + name)));
  }
  return any_of(sets);
}

// The name of a set is that of its first node.
Bounds Translation::name_is(const Expression& call, const std::string& name) {
  const Expression& nodes = call.operands[0];
  const Bounds named = with_name(call, name);
  Bounds set = leading_to(nodes, named);
  if (!has_at_most_one_node(nodes)) {
    const Bounds only_those = negation(leading_to(nodes, negation(named)));
    set = both(std::move(set), any_of({only_those, unknown(call, structure_of(call) + name)}));
  }
  return name.empty() ? negation(std::move(set)) : set;
}

Bounds Translation::at_least(const Expression& call, Id number) {
  const Expression& nodes = call.operands[0];
  if (number <= 1) return number == 0 ? everything() : exists(nodes);
  if (has_at_most_one_node(nodes)) return nothing();
  if (nodes.steps.size() == 1 && nodes.operands[0].op == Op::Context) {
    const xpath::Step& step = nodes.steps[0];
    const StepFilter filter = filter_of(step);
    if (filter.nth != 0) return nothing();
    if (step.axis == Axis::FollowingSibling || step.axis == Axis::PrecedingSibling)
      return chain(step.axis, filter.kept, number);
    if (step.axis == Axis::Child)
      return preimage(Axis::Child,
                      both(chain(Axis::FollowingSibling, filter.kept, number - 1), filter.kept));
  }
  return both(exists(nodes), unknown(call, fmt::format("{}{}", structure_of(call), number)));
}

Bounds Translation::count_is(const Expression& call, Op op, Id number) {
  if (op == Op::Less) return negation(at_least(call, number));
  if (op == Op::GreaterOrEqual) return at_least(call, number);
  if (op == Op::LessOrEqual) return negation(at_least(call, number + 1));
  if (op == Op::Greater) return at_least(call, number + 1);
  const Bounds reached = at_least(call, number);
  const Bounds equal = only_first(reached, at_least(call, number + 1));
  return op == Op::Equal ? equal : negation(equal);
}

Bounds Translation::compared(const Expression& e) {
  for (std::size_t side = 0; side < 2; ++side) {
    const Expression& own = e.operands[side];
    const Expression& other = e.operands[1 - side];
    if (own.op == Op::Count && other.op == Op::Constant && other.number <= kLargestCount &&
        other.number == std::floor(other.number))
      return count_is(own, side == 0 ? e.op : xpath::mirrored(e.op), static_cast<Id>(other.number));
    if (!is_equality(e.op) || other.op != Op::Literal) continue;
    const auto as_asked = [&](const Bounds& equal) {
      return e.op == Op::Equal ? equal : negation(equal);
    };
    if (asks_for_name(own)) return as_asked(name_is(own, other.text));
    if (own.type == xpath::Type::Nodes)
      return leading_to(own, as_asked(with_value(e, own, other.text)));
  }
  Bounds set = unknown(e, structure_of(e));
  // Unless the other side is Boolean, a comparison needs a node to compare.
  for (std::size_t side = 0; side < 2; ++side) {
    if (e.operands[side].type == xpath::Type::Nodes &&
        e.operands[1 - side].type != xpath::Type::Boolean)
      set = both(std::move(set), exists(e.operands[side]));
  }
  return set;
}

Bounds Translation::holds(const Expression& e) {
  if (e.type == xpath::Type::Nodes) return exists(e);
  if (is_comparison(e.op)) return compared(e);
  if (e.op == Op::And || e.op == Op::ToBoolean || e.op == Op::True)
    return filtered(everything(), e.operands);
  if (e.op == Op::Not) return negation(holds(e.operands[0]));
  if (e.op == Op::Or || e.op == Op::False) {
    std::vector<Bounds> sets;
    sets.reserve(e.operands.size());
    for (const Expression& operand : e.operands) sets.push_back(holds(operand));
    return any_of(sets);
  }
  if (e.op == Op::Literal) return e.text.empty() ? nothing() : everything();
  if (e.op == Op::Count) return exists(e.operands[0]);
  Bounds set = unknown(e, structure_of(e));
  const bool finds_text = (e.op == Op::Contains || e.op == Op::StartsWith) &&
                          e.operands[1].op == Op::Literal && !e.operands[1].text.empty();
  const bool needs_text = finds_text || e.op == Op::ToString || e.op == Op::NormalizeSpace;
  if (needs_text && e.operands[0].type == xpath::Type::Nodes)
    set = both(std::move(set), exists(e.operands[0]));
  return set;
}

}  // namespace hedgerow::analysis
