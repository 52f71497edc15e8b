// The schema for schemas, as a table.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hedgerow::schema::xsd {

/// What the value of an attribute in a schema document must be.
struct ValueSyntax {
  std::string_view name;
  bool (*accepts)(std::string_view);
  std::string_view expected;
};

/// What an element may have in one context.
struct SyntaxRule {
  struct Attribute {
    std::string_view name;
    const ValueSyntax* value;
    bool required;
  };
  /// The children are a sequence of runs, each of elements from a set.
  struct Run {
    std::vector<const SyntaxRule*> options;
    bool required;
    bool repeats;
  };

  std::string_view element;
  /// Such as "top" or "ref", where an element has several rules.
  std::string_view context;
  std::vector<Attribute> attributes{};
  std::vector<Run> children{};
};

/// The rule of xs:schema, from which all others are reached.
const SyntaxRule& schema_rule();

}  // namespace hedgerow::schema::xsd
