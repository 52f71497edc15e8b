// A pattern as a choice of simple sets of strings.
#pragma once

#include "schema/datatypes/definition.hpp"
#include "schema/values/sample_value.hpp"

namespace hedgerow::schema::lexical {

using Definition = Datatype::Definition;
/// Keys of values, in the order of EnumerationFacet::key_precedes.
using Keys = std::vector<std::string>;

inline bool is_qualified(Primitive primitive) {
  return primitive == Primitive::QName || primitive == Primitive::Notation;
}

inline bool has_key(const Keys& keys, std::string_view key) {
  return std::binary_search(keys.begin(), keys.end(), key, EnumerationFacet::key_precedes);
}

/// The strings of a datatype or of a RELAX NG list. Text and Empty are datatypes here, and a union
/// without facets is taken apart.
struct Alternative {
  /// Null for a list.
  const Definition* type = nullptr;
  /// The pattern inside a list.
  Id tokens = kNone;
  Id except = Patterns::kNotAllowed;
  /// If not null, only these values of the type count.
  std::shared_ptr<const EnumerationFacet> values{};
};

std::vector<Alternative> alternatives_of(OpenGrammar& grammar, Id pattern);
/// Appends those of a datatype.
void add_alternatives(const Definition& type, Id except, std::vector<Alternative>& alternatives);

struct EnumeratedValue {
  std::string key;
  /// Missing if the type's other facets reject the literal that the schema has.
  std::optional<SampleValue> sample;
};

/// Those of an alternative that has `values`, in the schema's order as far as possible.
std::vector<EnumeratedValue> enumerated_values(const Alternative& alternative);

/// A key taken apart. The primitive of a list is AnySimpleType.
struct KeyParts {
  explicit KeyParts(std::string_view key);
  /// The keys of a list's items.
  [[nodiscard]] std::vector<std::string_view> items() const;
  /// The value of a float or a double.
  [[nodiscard]] double number() const;

  Primitive primitive = Primitive::String;
  std::string_view body;
};

/// Whether a pattern matches. Nothing if the value is too large to tell.
std::optional<bool> matches(OpenGrammar& grammar, Id pattern, const SampleValue& value);
/// Whether it is known that the alternative's type accepts it, and it is one of the `values`.
bool has_value(const Alternative& alternative, const SampleValue& value);

}  // namespace hedgerow::schema::lexical
