// What `xsi:type` and `xsi:nil` make of an element's declaration.
#pragma once

#include "schema/validate/namespace_scope.hpp"

namespace hedgerow::schema {

struct InstanceType {
  /// kDead if there is no type to check the element against.
  Id state;
  Id definition;
  bool nil = false;
};

/// `state` is that of the opening tag. Faults go to `log`, and the declared type then stands in.
InstanceType instance_type(HedgeAutomaton& automaton, Id state,
                           std::span<const xml::Attribute> attributes, NamespaceScope& scope,
                           xml::ProblemLog& log);

}  // namespace hedgerow::schema
