// A RELAX NG schema as one graph, with its files and references resolved. Unlike Patterns, terms
// are not merged when they are equal, so each knows where it is written.
#pragma once

#include "schema/grammar/grammar.hpp"
#include "schema/relaxng/syntax.hpp"

namespace hedgerow::schema::relaxng {

struct Term {
  /// Repeat is one or more, or zero or more if `written` says so.
  PatternKind kind;
  const Syntax* written;
  /// Element, Attribute, List and Repeat have one part, and Data has one if it excludes something.
  /// A definition is the Choice or Interleave of its bodies, and all references to it share it.
  std::vector<Id> parts{};
  /// An index in Terms::names for Element and Attribute, and in Terms::types for Data and Value.
  Id detail = kNone;
  /// The definition that an Element is the body of, if any.
  std::string_view label{};
};

struct TypeUse {
  DatatypePtr datatype;
  /// Of a Value.
  std::string key;
};

struct Terms {
  const Term& operator[](Id id) const { return all[id]; }
  [[nodiscard]] const NameClass& names_of(Id id) const { return names[all[id].detail]; }
  [[nodiscard]] const TypeUse& type_of(Id id) const { return types[all[id].detail]; }
  /// The parts, but not the content of an Element.
  [[nodiscard]] std::span<const Id> inner(Id id) const {
    return all[id].kind == PatternKind::Element ? std::span<const Id>() : all[id].parts;
  }

  std::vector<Term> all;
  std::vector<NameClass> names;
  std::vector<TypeUse> types;
  Id start = kNone;
  /// After `simplify`: the reachable terms, each after its `inner` parts.
  std::vector<Id> order;
  /// In the order in which they were read.
  std::vector<std::unique_ptr<SyntaxFile>> files;
};

/// The most terms and definitions. A file counts each time that it is included.
inline constexpr std::size_t kMostTerms = 5'000'000;

// The steps of reading, in their order. Section numbers are those of Clark and Murata, "RELAX NG
// Specification". The steps throw Error at what makes a schema incorrect.

/// Sections 4.5 to 4.18. The strings of names are added to `grammar`.
Terms resolve(SchemaFile file, SchemaFiles& files, Grammar& grammar);
/// Sections 4.19 to 4.21.
void simplify(Terms& terms);
/// Section 7.
void check_restrictions(const Terms& terms, const Grammar& grammar, Budget& budget);
/// The first breach of the rules for IDs in section 4 of "RELAX NG DTD Compatibility", if any.
std::optional<Problem> breach_of_id_rules(const Terms& terms, const Grammar& grammar,
                                          Budget& budget);

/// Such as `the attribute "a"` or `a list`.
std::string described(const Terms& terms, Id id, const Grammar& grammar);

}  // namespace hedgerow::schema::relaxng
