// A document that is being put together from a grammar.
#pragma once

#include "schema/values/sample_value.hpp"

namespace hedgerow::schema {

/// An attribute's value, or text.
struct SampleText {
  SampleValue value;
  /// What the value must match. Making IDs and keys right may replace it by another such value.
  Id pattern = Patterns::kText;
  /// Not so if it is the point of the document.
  bool pinned = false;
};

struct SampleAttribute {
  Name name;
  SampleText text;
};

/// How an element of XML Schema uses `xsi:type` and `xsi:nil`.
struct Variant {
  enum class Nil : std::uint8_t { Absent, False, True };
  /// For an `xsi:type` that names no type, which only a wildcard that skips allows.
  static constexpr Id kNoSuchType = kNone - 1;

  /// What `xsi:type` names, or kNone if it is absent.
  Id definition = kNone;
  Nil nil = Nil::Absent;

  auto operator<=>(const Variant&) const = default;
};

/// An element, or text if `type` is kNone.
struct SampleNode {
  Id type = kNone;
  Name name{};
  Variant variant{};
  std::vector<SampleAttribute> attributes{};
  std::vector<SampleNode> children{};
  SampleText text{};
  /// The element that the document is about. A repair changes its attributes and children only if
  /// there is no other way.
  bool marked = false;
  /// A repair has put it there, so the next one must not take it away.
  bool needed = false;
};

/// The content of `type` in that variant, or NotAllowed if the variant is not valid.
Id content_of(OpenGrammar& grammar, Id type, Variant variant);

SampleNode text_node(SampleText text);

/// The operands of a Choice or an Interleave, or the members of a Group and of its tails.
std::vector<Id> parts_of(const Patterns& patterns, Id pattern);

}  // namespace hedgerow::schema
