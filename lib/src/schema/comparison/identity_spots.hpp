// The values that an element has, as each of the two schemas sees them.
#pragma once

#include <functional>

#include "schema/comparison/identity_unfolding.hpp"

namespace hedgerow::schema::identity {

/// A value under one schema.
struct Typing {
  /// A pattern for its strings, or kNone if this schema sees no value there.
  Id pattern = kNone;
  /// The default, where the document leaves the value out.
  const ValueConstraint* given = nullptr;
  /// For an element of XML Schema. A complex one has no simple type.
  bool complex = false;
  bool nillable = false;
  /// The element's type, or the attribute's leaf.
  Id declaration = kNone;
};

/// An attribute or the text of a vertex. Two spots of a vertex with the same name exclude each
/// other.
struct Spot {
  Id vertex;
  /// No name stands for the text, or for the element itself.
  Name name{};
  /// For an attribute that is written.
  Id leaf = kNone;
  /// Whether the attribute is absent, or the element empty, so that defaults apply.
  bool left_out = false;
  Typing left{};
  Typing right{};

  [[nodiscard]] bool is_attribute() const { return name != Name{}; }
};

/// Each of these appends a spot for each type that the right schema may give the value.
void add_attribute_spots(Comparison& comparison, Id vertex, const AttributePairing& attribute,
                         std::vector<Spot>& spots);
void add_text_spots(Comparison& comparison, Id vertex, const Site& site, std::vector<Spot>& spots);
/// For the `wanted` defaults of either schema whose attribute may be absent.
void add_default_spots(Comparison& comparison, Id vertex, const Site& site,
                       const std::function<bool(const Grammar&, const DefaultAttribute&)>& wanted,
                       std::vector<Spot>& spots);

/// Whether `pattern` matches something with no attribute or child that `is_barred`, by its leaf.
bool matches_without(const Patterns& patterns, Id pattern,
                     const std::function<bool(Id)>& is_barred);

}  // namespace hedgerow::schema::identity
