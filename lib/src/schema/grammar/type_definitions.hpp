// How the types of an XML Schema derive from each other.
#pragma once

#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema {

/// The steps from a base down to a derived type. Both fields are sets of Derivations.
struct DerivationPath {
  std::uint8_t methods = 0;
  /// What the base and the types in between block.
  std::uint8_t blocked = 0;
};

/// Nothing if `derived` is not `base` and does not derive from it. A member of a union counts as a
/// restriction of the union.
std::optional<DerivationPath> derivation_path(const Grammar& grammar, Id derived, Id base);

/// `the type "name"`, or `an anonymous type`.
std::string type_in_words(const Grammar& grammar, Id definition);

/// The children of an element that may have neither children nor white space.
Id no_content(const Grammar& grammar, Patterns& patterns);

}  // namespace hedgerow::schema
