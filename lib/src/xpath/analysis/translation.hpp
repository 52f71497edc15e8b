// XPath as formulas. An attribute is no node of the encoding: what holds at an attribute of some
// class is a formula on its element.
//
// Some things have no formula, such as contains(., 'x'). So each set of nodes is known by two
// bounds, which are the same wherever the translation is exact. For a[contains(., 'x')] the lower
// bound is empty, and the upper one has every a. If no document has a node in the upper bound, the
// query is unsatisfiable. Such a test can also be a mark, which the solver sets as it likes. That
// keeps in mind that the test has one value at a node, however often it is written.
//
// translation.cpp has the paths, and conditions.cpp the predicates.
#pragma once

#include "hedgerow/xpath/questions.hpp"
#include "xpath/analysis/classes.hpp"
#include "xpath/analysis/distinctions.hpp"
#include "xpath/analysis/logic.hpp"

namespace hedgerow::analysis {

/// A set of nodes: a formula for the node itself, and one for each class of its attributes.
using Property = std::vector<Formula>;

struct Bounds {
  Property lower;
  Property upper;
};

/// All that the translation of `queries` will ask of the classes.
Distinctions distinctions_of(const std::vector<xpath::Syntax>& queries, bool expands_names);

template <class Visit>
void for_each_part(const xpath::Expression& e, const Visit& visit) {
  visit(e);
  for (const xpath::Expression& operand : e.operands) for_each_part(operand, visit);
  for (const xpath::Step& step : e.steps) {
    for (const xpath::Expression& predicate : step.predicates) for_each_part(predicate, visit);
  }
}

class Translation {
 public:
  /// What stands for a test that has no formula.
  enum class Unknowns { Marks, Bounds };

  Translation(const Distinctions& distinctions, const Classes& classes, Logic& logic,
              ContextNode context, Unknowns unknowns);

  /// The nodes that `query` selects. With `is_compared`, the set must also be right about each one
  /// of several attributes in a class. This and the next throw Error at what has no bounds.
  Bounds selected(const xpath::Syntax& query, bool is_compared = false);
  /// The context nodes at which `query` is true, or selects something.
  Bounds holds(const xpath::Syntax& query);

  Bounds only_first(const Bounds& a, const Bounds& b) { return both(a, negation(b)); }
  /// Whether the node, or one of its attributes, is in `set`.
  Formula touches(const Property& set) { return logic_.either(set[0], has_attribute_in(set)); }
  Formula is_element();
  /// Whether the node is the one that the queries start at.
  Formula is_context();

  /// Whether a variable has a node, if that node or its element has the marks `set`.
  [[nodiscard]] bool has_member(const std::string& variable, const xml::NodeLabel& node,
                                const std::vector<Id>& set) const;
  /// Throws Error at the first construct that had no formula, if there was one.
  void require_exactness(const std::string& consequence) const;

 private:
  /// What a step asks of the nodes on its axis.
  struct StepFilter {
    Bounds kept;
    /// Unless `nth` is 0, the step takes only that one of the siblings in `counted`.
    Id nth = 0;
    Bounds counted{};
  };
  struct Construct {
    const xpath::Syntax* query;
    std::size_t offset;
    std::string description;
  };
  enum class Direction { Forward, Backward };

  Bounds selected(const xpath::Expression& e, bool is_compared);
  Bounds leading_to(const xpath::Expression& e, Bounds goal);
  Bounds exists(const xpath::Expression& e);
  Bounds members(const xpath::Expression& variable, bool is_compared);
  Bounds filtered(Bounds set, std::span<const xpath::Expression> predicates);
  Bounds matching(const xpath::NodeTest& test);
  StepFilter filter_of(const xpath::Step& step);
  Bounds along(const xpath::Step& step, Bounds set, Direction direction);
  Bounds chain(xpath::Axis axis, const Bounds& counted, Id length);
  Bounds nearest(xpath::Axis axis, const Bounds& counted, const Bounds& goal);
  Bounds preimage(xpath::Axis axis, const Bounds& to);
  Property image(xpath::Axis axis, const Property& from);
  Property preimage(xpath::Axis axis, const Property& to);

  Bounds holds(const xpath::Expression& e);
  Bounds compared(const xpath::Expression& e);
  Bounds with_value(const xpath::Expression& comparison, const xpath::Expression& nodes,
                    const std::string& value);
  Bounds with_name(const xpath::Expression& call, const std::string& name);
  Bounds name_is(const xpath::Expression& call, const std::string& name);
  Bounds count_is(const xpath::Expression& call, xpath::Op op, Id number);
  Bounds at_least(const xpath::Expression& call, Id number);
  Bounds unknown(const xpath::Expression& e, const std::string& key);
  Formula mark(const std::string& key, std::size_t slot);

  [[nodiscard]] Property property(Formula for_node, Formula for_attributes) const;
  [[nodiscard]] Bounds exactly(Formula for_node, Formula for_attributes) const;
  [[nodiscard]] Bounds everything() const { return exactly(Logic::kTrue, Logic::kTrue); }
  [[nodiscard]] Bounds nothing() const { return exactly(Logic::kFalse, Logic::kFalse); }
  Formula has_attribute_in(const Property& set);
  Property either(Property a, const Property& b);
  Bounds both(Bounds a, const Bounds& b);
  Bounds any_of(const std::vector<Bounds>& sets);
  Bounds negation(Bounds a);
  void enter(const xpath::Syntax& query);
  [[noreturn]] void refuse(std::size_t offset, const std::string& what) const;

  const Distinctions& distinctions_;
  const Classes& classes_;
  Logic& logic_;
  ContextNode context_;
  Unknowns unknowns_;
  std::vector<Id> attribute_classes_;
  // For each slot of a Property, whether it stands for at most one node.
  std::vector<bool> is_single_{true};
  std::map<std::pair<std::string, std::size_t>, Id> marks_;
  std::optional<Construct> first_unknown_;
  const xpath::Syntax* query_ = nullptr;
};

}  // namespace hedgerow::analysis
