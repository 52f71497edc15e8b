// A copy of a grammar with other names, and with some attributes set aside.
#pragma once

#include <functional>

#include "hedgerow/core/budget.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

struct Renaming {
  enum class Sort : std::uint8_t { Element, Attribute, Type };

  /// These two go from the ids of the source to those of the copy. The second is for wildcards.
  std::function<Name(Name, Sort)> name;
  std::function<Id(Id, Sort)> uri;
  /// The namespaces that change in QName values.
  std::map<std::string, std::string> in_values{};
  /// Attributes that no element has any more, by their new names.
  NameClass removed{};
  /// Attributes that each element may have with any value, by their new names. No key or ID depends
  /// on them any more.
  NameClass freed{};
};

/// A class of elements or attributes, under its new names.
NameClass renamed(const NameClass& names, Renaming::Sort sort, const Renaming& renaming);

/// Types and datatypes keep their indices. The copy gets `strings`, to which `renaming` may add,
/// and has no prefixes. Its warnings tell of the keys and IDs that are lost with freed attributes.
Grammar renamed(const Grammar& source, const Renaming& renaming, const Names& strings,
                Budget& budget);

}  // namespace hedgerow::schema
