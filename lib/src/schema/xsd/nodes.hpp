// Reading the elements of a schema document, once `check_syntax` has passed them.
#pragma once

#include <initializer_list>

#include "schema/files/schema_document.hpp"
#include "schema/grammar/grammar.hpp"

namespace hedgerow::schema::xsd {

/// Of files that include each other, of model groups, and of definitions that build on each other.
inline constexpr Id kDeepest = 1000;

inline constexpr std::string_view kWhiteSpace = " \t\r\n";

/// The other members of the sets in `block` and `final`, after those of Derivations.
enum MoreDerivations : std::uint8_t { BySubstitution = 4, ByList = 8, ByUnion = 16 };

[[noreturn]] void fail(const SchemaNode& at, std::string cause, std::string hint);
/// Throws LimitReached.
[[noreturn]] void too_deep(const SchemaNode& at, std::string_view what);

/// An attribute's value without the white space around it.
std::optional<std::string_view> token(const SchemaNode& node, std::string_view attribute);
bool has(const SchemaNode& node, std::string_view attribute);
bool flag(const SchemaNode& node, std::string_view attribute, bool otherwise = false);
/// The set in a `block` or `final` attribute, or in their defaults.
std::uint8_t derivations(const SchemaNode& node, std::string_view attribute,
                         std::uint8_t otherwise);
/// `minOccurs` or `maxOccurs`. A number of kUnbounded or more gives kUnbounded.
Id occurs(const SchemaNode& node, std::string_view attribute);

/// The first child with one of these names, or null.
const SchemaNode* child(const SchemaNode& node, std::initializer_list<std::string_view> names);
/// For a node that has exactly one child besides its annotation.
inline const SchemaNode& only_child(const SchemaNode& node) {
  return *node.children.back();
}

bool is_ncname(std::string_view text);
bool is_qname(std::string_view text);

/// Such as `xs:element "title"`.
std::string in_words(const SchemaNode& node);
/// `line 7`, with the file if it is not that of `from`.
std::string line_of(const SchemaNode& node, const SchemaNode& from);

}  // namespace hedgerow::schema::xsd
