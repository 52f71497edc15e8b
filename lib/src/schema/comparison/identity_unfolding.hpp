// The pairings below some elements, run together with the paths of selectors or fields.
//
// Example: r holds a and b, and b holds a. With the path b/a there are two vertices for the one
// pairing of a, and only that below b is selected.
#pragma once

#include "schema/comparison/pairings.hpp"

namespace hedgerow::schema::identity {

/// A selector or a field, with the grammar that has its name classes.
struct Paths {
  const Grammar* grammar;
  const KeyExpression* expression;
};

/// An element in one variant, or the document if `element` is kNone.
struct Site {
  Id element = kNone;
  Name name{};
  Variant variant{};
  Id content = Pairings::kDocument;
};

/// One for each variant that the right schema may allow.
std::vector<Site> sites_of(const Pairings& pairings, Id element);

class Unfolding {
 public:
  struct Edge {
    Id leaf;
    Id vertex;
  };
  struct Vertex {
    Site site;
    Id state;
    /// Where it was first found. Both are kNone for a root.
    Id parent = kNone;
    Id leaf = kNone;
    /// An index in `blocks`, or kNone if nothing below it can be selected.
    Id block = kNone;
  };

  /// The first vertices are the `roots`. It goes down while one of the first `leading` of `paths`
  /// may select something, and everywhere if there are no paths.
  Unfolding(Comparison& comparison, std::span<const Site> roots, std::vector<Paths> paths,
            std::size_t leading = 1);

  [[nodiscard]] std::span<const Edge> edges(Id vertex) const;
  /// Whether `paths[which]` selects the element, or that attribute of it.
  [[nodiscard]] bool selects(Id vertex, Id which) const;
  [[nodiscard]] bool selects(Id vertex, Id which, Name attribute) const;
  /// The content's attributes, with those names of its wildcards that only the paths tell apart.
  [[nodiscard]] std::vector<AttributePairing> attributes(Id content) const;

  /// Breadth first.
  std::vector<Vertex> vertices;
  /// Vertices with the same content and state share their edges, which are sorted by leaf.
  std::vector<std::vector<Edge>> blocks;

 private:
  // A path, and how many of its steps are taken.
  struct Position {
    Id which;
    const KeyPath* path;
    Id taken;
  };

  [[nodiscard]] const NameClass& test(const Position& position, Id names) const;
  [[nodiscard]] bool goes_on(Id state) const;
  [[nodiscard]] std::vector<Name> tested_names(const NameClass& names) const;
  [[nodiscard]] std::vector<Name> names_of(const ElementPairing& element) const;
  Id after(Id state, Name name);
  std::vector<Edge> children_of(Id vertex);

  Comparison* comparison_;
  std::vector<Paths> paths_;
  std::size_t leading_;
  std::vector<Position> positions_;
  std::vector<NameClass> tests_;
  // Sets of positions.
  SequenceTable<Id> states_;
  // For an element, a name and a state, the vertex of the first variant.
  Memo<4> first_vertices_;
};

}  // namespace hedgerow::schema::identity
