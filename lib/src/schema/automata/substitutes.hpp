// The contents that `xsi:type` and `xsi:nil` can give an element, less those that allow no new
// tree.
//
// Any type may stand in for anyType, whose lax wildcard takes nearly all trees already. A type adds
// to those only if it has a local element with the name of a global one, or skips such a name.
#pragma once

#include "schema/automata/child_patterns.hpp"

namespace hedgerow::schema {

class Substitutes {
 public:
  Substitutes(const Grammar& grammar, ChildPatterns& children);

  /// Patterns with attributes. The first is one choice, and is all there is unless the type is
  /// anyType. Then the others stay apart, since each state of their union would list all names.
  std::vector<Id> contents_of(const ElementType& element);

 private:
  std::vector<Id> types_in(Id pattern);
  bool has_wildcard(Id definition);
  Id content_with(const ElementType& element, Id definition);
  const std::vector<Id>& beyond_any_type(Id any_type);

  const Grammar& grammar_;
  ChildPatterns& children_;
  Rows<Id> derived_;
  std::optional<std::vector<Id>> beyond_any_type_;
};

}  // namespace hedgerow::schema
