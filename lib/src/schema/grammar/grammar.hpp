// The one hedge grammar that DTDs, RELAX NG and XML Schema are lowered into.
//
// An element's type is apart from its name, so one name may have several types. The grammar of
//
//     start = element list { attribute n { xsd:integer }?, element item { text }+ }
//
// has two ElementTypes. The first has the names {list} and the content
// Group(Choice(Empty, Attribute({n}, Data(integer))), Repeat(Element(1), 1, unbounded)). The second
// has {item} and Text. The start is Element(0).
#pragma once

#include <map>
#include <optional>
#include <unordered_map>

#include "hedgerow/xml/declarations.hpp"
#include "schema/datatypes/datatype.hpp"
#include "schema/grammar/name_class.hpp"
#include "schema/grammar/patterns.hpp"

namespace hedgerow::schema {

enum class Language : std::uint8_t { Dtd, RelaxNg, Xsd };

inline constexpr std::string_view kXsdNamespace = "http://www.w3.org/2001/XMLSchema";
inline constexpr std::string_view kXsiNamespace = "http://www.w3.org/2001/XMLSchema-instance";
inline constexpr std::string_view kRelaxNgNamespace = "http://relaxng.org/ns/structure/1.0";

/// A set of XML Schema's ways to derive a type.
enum Derivations : std::uint8_t { ByExtension = 1, ByRestriction = 2 };

/// A default or fixed value. `key` is what Datatype::key_of gives, if there is a datatype.
struct ValueConstraint {
  bool fixed = false;
  std::string literal;
  std::string key;
};

/// An attribute that an element has even if its tag does not. Keys and references see it.
struct DefaultAttribute {
  Name name;
  Id datatype;
  ValueConstraint value;
};

/// A type of XML Schema, simple or complex, which `xsi:type` may name.
struct TypeDefinition {
  /// Its `local` is kNone for an anonymous type.
  Name name;
  /// kNone for anyType.
  Id base = kNone;
  Derivations derived_by = ByRestriction;
  std::uint8_t blocked = 0;
  bool abstract = false;
  bool mixed = false;
  /// Patterns. With a `datatype`, the children are its Data.
  Id attributes = Patterns::kEmpty;
  Id children = Patterns::kEmpty;
  /// For a simple type or simple content.
  Id datatype = kNone;
  /// A union's members, as definitions.
  std::vector<Id> members{};
  std::vector<DefaultAttribute> defaults{};
  Location location{};
};

/// One branch of a selector or a field, such as `.//a/b` or `c/@d`. Steps are name classes.
struct KeyPath {
  bool from_descendants = false;
  std::vector<Id> steps{};
  Id attribute = kNone;
};

struct KeyExpression {
  std::string text;
  std::vector<KeyPath> paths;
};

struct IdentityConstraint {
  enum class Kind : std::uint8_t { Unique, Key, Keyref };

  Kind kind;
  std::string name;
  KeyExpression selector;
  std::vector<KeyExpression> fields;
  /// For a keyref, an index in Grammar::constraints.
  Id refers_to = kNone;
  Location location{};
};

struct ElementType {
  /// An index in Grammar::name_classes.
  Id names;
  /// Its attributes and children. In XML Schema, when there is no `xsi:type` or `xsi:nil`; it is
  /// NotAllowed if `xsi:type` is needed.
  Id content = Patterns::kNotAllowed;
  Location location{};
  /// What the schema calls it besides its name: a RELAX NG definition, or a named type. May be
  /// empty.
  std::string label{};
  /// For a DTD, whose elements have no TypeDefinition to hold them.
  std::vector<DefaultAttribute> defaults{};

  // The rest is for XML Schema. `xsi:type` and `xsi:nil` would make each content a choice among all
  // derived types. That is made on demand, by `content_as`.

  /// kNone under a wildcard that skips, where those two attributes mean nothing.
  Id definition = kNone;
  std::uint8_t blocked = 0;
  bool nillable = false;
  /// False for what a lax or strict wildcard allows without a declaration.
  bool declared = true;
  std::optional<ValueConstraint> value{};
  /// Indices in Grammar::constraints.
  std::vector<Id> constraints{};
};

struct Grammar {
  /// The id of "", the name of no namespace.
  static constexpr Id kNoNamespace = 0;

  explicit Grammar(Language written_in) : language(written_in) { strings.add(""); }

  Name name(std::string_view uri, std::string_view local) {
    return {strings.add(uri), strings.add(local)};
  }
  /// Each gives the same index for the same argument.
  Id add(const NameClass& names);
  Id add(const DatatypePtr& datatype);

  /// `local`, or `prefix:local` with the schema's own prefix, or else `{uri}local`.
  [[nodiscard]] std::string spelled(Name name) const;
  /// A finite class name by name, and any other in words, such as `any name in urn:x but a`.
  [[nodiscard]] std::vector<std::string> spelled(const NameClass& names) const;

  /// A DTD knows no namespaces: its names are as written, and `xmlns` is an attribute.
  Language language;
  /// Namespaces and local names.
  Names strings;
  /// For a namespace, a prefix that the schema has for it. That of its own elements is "".
  std::map<Id, std::string> prefixes;
  std::vector<NameClass> name_classes;
  std::vector<DatatypePtr> datatypes;
  Patterns patterns;
  std::vector<ElementType> elements;
  /// A choice of Elements.
  Id start = Patterns::kNotAllowed;
  /// Where an Attribute pattern is first written.
  std::unordered_map<Id, Location> attribute_places;

  std::vector<TypeDefinition> definitions;
  std::map<Name, Id> named_definitions;
  std::vector<IdentityConstraint> constraints;

  /// False if a RELAX NG schema breaks the rules that give IDs their meaning.
  bool checks_ids = true;
  /// What the reader has ignored or doubts.
  std::vector<Problem> warnings;

 private:
  std::map<NameClass, Id> name_class_ids_;
  std::unordered_map<const Datatype*, Id> datatype_ids_;
};

/// Why `xsi:type` may not give `element` the type `definition`, or nothing if it may.
std::string substitution_fault(const Grammar& grammar, const ElementType& element, Id definition);

/// The content of `element` with the type `definition`, and with `xsi:nil="true"` if `nil`. It is
/// made in `patterns`, which are the grammar's or a copy of them.
Id content_as(const Grammar& grammar, Patterns& patterns, const ElementType& element, Id definition,
              bool nil);

}  // namespace hedgerow::schema
