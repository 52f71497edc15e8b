// From what the solver finds under a RELAX NG or XML Schema to a whole document.
#pragma once

#include "schema/inclusion/sample.hpp"
#include "xpath/analysis/typed_schema.hpp"

namespace hedgerow::analysis {

/// What the schema needs to know of a node of a sample.
struct TypedNode {
  /// kNone unless it is an element.
  Id form = kNone;
  std::vector<schema::SampleAttribute> attributes{};
};

struct TypedWitness {
  /// With all its attributes, values and namespace declarations. Empty if there is no such thing.
  xml::Sample sample;
  /// For each node, its index in the solver's sample, or kNone if it was added.
  std::vector<Id> origins;
};

/// Adds the children that loosened models have left out, and makes IDs and keys right. It sets the
/// schema's `suspects`, `entities` and `last_witness_has_wildcard`. The result is not yet
/// validated.
TypedWitness typed_witness(TypedSchema& schema, const xml::Sample& found,
                           const std::vector<TypedNode>& nodes);

}  // namespace hedgerow::analysis
