// A grammar for the trees of another's documents: no attributes, no values, and no useless types.
#pragma once

#include "schema/automata/child_patterns.hpp"
#include "schema/dtd/id_references.hpp"

namespace hedgerow::schema {

struct TreeGrammar {
  struct Type {
    /// Its children match one of these. Each leaf is a type that has a tree. Of types that are
    /// alike, leaves name only the first.
    std::vector<Id> models{};
    /// An index in `balances`.
    Id balance = 0;
  };

  /// Those of the grammar, and then text.
  std::vector<Type> types;
  Id start = Patterns::kNotAllowed;
  xml::ReferenceCounter counter;
  /// What an element needs and offers of IDs at best. The first is nothing.
  std::vector<xml::IdBalance> balances{xml::IdBalance()};
};

/// Its patterns are those of `children`.
TreeGrammar tree_grammar(const Grammar& grammar, ChildPatterns& children, Budget& budget);

}  // namespace hedgerow::schema
