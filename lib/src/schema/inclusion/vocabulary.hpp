// The names that a schema mentions, as strings, which mean the same in any other schema.
#pragma once

#include <set>

#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

struct ExpandedName {
  std::string uri;
  std::string local;
  auto operator<=>(const ExpandedName&) const = default;
};

struct Vocabulary {
  std::set<ExpandedName> elements;
  std::set<ExpandedName> attributes;
  /// Those of the names above, of wildcards and of types.
  std::set<std::string> namespaces;
  /// For each prefix, its namespace. The default namespace has the prefix "".
  std::map<std::string, std::string> prefixes;
};

/// For RELAX NG and XML Schema.
Vocabulary vocabulary_of(const Grammar& grammar);

}  // namespace hedgerow::schema
