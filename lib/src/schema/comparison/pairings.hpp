// The places where two schemas meet: each type of element that a document of the left one can have,
// with the types of the right one that it might have there.
//
// Example: on the left, r holds A = `element a { text }`. On the right it holds (B, C) | B', where
// B and B' are both named a. The pairing of r has the content pairing ({A}, {(B, C) | B'}), whose
// one child pairs A with the candidates {B, B'}. In a DTD or an XML Schema there is one candidate,
// or none.
//
// Invariant: if a document reaches an element by the pairings' first parents, any type that it has
// under the right schema is among its candidates.
#pragma once

#include "schema/comparison/aligned_schemas.hpp"

namespace hedgerow::schema {

/// One attribute leaf of a left content with one of its names, and the right leaves for that name.
struct AttributePairing {
  Id leaf;
  Name name;
  std::vector<Id> right_leaves;
};

struct ChildPairing {
  Id leaf;
  /// An index in Pairings::elements.
  Id element;
};

/// A left content with that of each candidate. Elements that have the same contents share one.
struct ContentPairing {
  Id left;
  std::vector<Id> right;
  /// The first element that has it, and in which variant; kNone for the document, around the root.
  Id element;
  Variant variant;
  /// Both are sorted by leaf. A wildcard has one for each name that the right side tells apart.
  std::vector<AttributePairing> attributes{};
  std::vector<ChildPairing> children{};
  /// All elements that have it.
  std::vector<Id> elements{};
};

struct ElementPairing {
  Id type;
  Name name;
  /// Right types, sorted.
  std::vector<Id> candidates;
  /// The content that it was first found in, and its leaf there.
  Id parent;
  Id leaf;
  /// For each valid variant, an index in Pairings::contents. None if there is no candidate.
  std::vector<std::pair<Variant, Id>> contents{};
};

/// Found breadth first, so first parents give a shortest path from the root.
struct Pairings {
  static constexpr Id kDocument = 0;

  std::vector<ContentPairing> contents;
  std::vector<ElementPairing> elements;
};

/// Whether no candidate allows any content. Such a pairing has no attributes and no children.
bool is_refused(const ContentPairing& content);

/// Of an Attribute or an Element.
const NameClass& names_of(const OpenGrammar& side, Id leaf);

/// What the parts of a comparison share.
struct Comparison {
  Comparison(AlignedSchemas& aligned, Budget& limits);
  Comparison(const Comparison&) = delete;
  Comparison& operator=(const Comparison&) = delete;

  /// The root of a smallest document in which `node` stands where the first parents of `element`
  /// lead. Nothing if a value for it cannot be found.
  std::optional<SampleNode> document_around(Id element, SampleNode node);

  /// The patterns that the right leaves have for the value, sorted.
  [[nodiscard]] std::vector<Id> right_values(const AttributePairing& attribute) const;
  /// Whether a wildcard takes it with no declaration on the left, and by one on the right. That is
  /// a change by itself, so such a pairing has no contents.
  [[nodiscard]] bool is_newly_declared(const ElementPairing& element) const;
  /// In quotes, or for a fresh name such as `a name in "urn:x"`.
  [[nodiscard]] std::string in_words(Name name) const;

  AlignedSchemas& schemas;
  Budget& budget;
  OpenGrammar left;
  OpenGrammar right;
  /// A namespace and a local name that neither schema mentions.
  Name fresh;
  ValueSampler values;
  SmallestTrees trees;
  Pairings pairings;
};

}  // namespace hedgerow::schema
