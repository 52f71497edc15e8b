// Core XPath as formulas. An attribute is no node of the encoding: what holds at an attribute of
// some class is a formula on its element.
#pragma once

#include "xpath/analysis/classes.hpp"
#include "xpath/analysis/logic.hpp"

namespace hedgerow::analysis {

/// A set of nodes: a formula for the node itself, and one for each class of its attributes.
using Property = std::vector<Formula>;

class Translation {
 public:
  Translation(const Classes& classes, Logic& logic);

  /// The nodes that `query` selects. Throws Error at a construct outside Core XPath.
  Property selected(const xpath::Syntax& query);

  Property only_first(const Property& a, const Property& b);
  /// Whether the node, or one of its attributes, is in `set`.
  Formula touches(const Property& set) { return logic_.either(set[0], has_attribute_in(set)); }

 private:
  Property selected(const xpath::Expression& e);
  Property leading_to(const xpath::Expression& e, Property goal);
  Property holds(const xpath::Expression& e);
  Property filtered(Property set, std::span<const xpath::Expression> predicates);
  Property passing(const xpath::Step& step, Property set);
  Property image(xpath::Axis axis, const Property& from);
  Property preimage(xpath::Axis axis, const Property& to);

  [[nodiscard]] Property property(Formula for_node, Formula for_attributes) const;
  Formula has_attribute_in(const Property& set);
  Property both(Property a, const Property& b);
  Property either(Property a, const Property& b);
  Property negation(Property a);
  [[noreturn]] void refuse(std::size_t offset, const std::string& what) const;

  const Classes& classes_;
  Logic& logic_;
  std::vector<Id> attribute_classes_;
  const xpath::Syntax* query_ = nullptr;
};

}  // namespace hedgerow::analysis
