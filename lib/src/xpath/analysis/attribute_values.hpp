// Which of the strings that queries compare with an attribute can have, and whether any other.
#pragma once

#include "schema/samples/sample_source.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::analysis {

struct ValueChoices {
  /// For each of the constants, how to write it, if it is allowed.
  std::vector<std::optional<schema::SampleValue>> constants;
  /// False only if it is proved that no other value is allowed.
  bool has_other = true;
  /// Such a value, if one was found.
  std::optional<schema::SampleValue> other{};
};

/// Without a schema.
ValueChoices free_values(const std::vector<std::string>& constants);

/// Values are normalized, as whoever reads the DTD does.
ValueChoices declared_values(const xml::Declarations& dtd,
                             const xml::AttributeDeclaration& attribute,
                             const std::vector<std::string>& constants);

/// Values are as written: " a" may be valid as the token "a", but XPath tells them apart.
ValueChoices typed_values(schema::SampleSource& source, Id pattern,
                          const std::vector<std::string>& constants);

}  // namespace hedgerow::analysis
