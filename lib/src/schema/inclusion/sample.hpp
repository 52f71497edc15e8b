// A made-up document, on its way to being a witness.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "hedgerow/xml/validate.hpp"
#include "xml/events/declarations.hpp"

namespace hedgerow::xml {

/// A witness with more nodes is not written out.
inline constexpr std::uint64_t kLargestSample = 1'000'000;

struct SampleNode {
  enum class Type : std::uint8_t { Element, Text, Space, Comment, Instruction };

  Type type;
  /// The root element, and what stands beside it, has depth 0.
  Id depth;
  std::string name{};
  /// An attribute with no value here gets a valid one.
  std::map<std::string, std::optional<std::string>> attributes{};
  /// Attributes that must stay away.
  std::set<std::string> withheld{};
};

/// In document order.
using Sample = std::vector<SampleNode>;

/// A valid value for an attribute that is no ID or IDREF, if it has any.
std::optional<std::string> sample_value(const Declarations& dtd,
                                        const AttributeDeclaration& attribute);

/// Whether the element is declared, and each attribute that it needs has a valid value.
bool can_occur(const Declarations& dtd, Id label);

/// Whether a valid element must have the attribute written out. A default may name an entity
/// that is not declared.
bool must_be_given(const Declarations& dtd, const AttributeDeclaration& attribute);

/// Adds the attributes that `dtd` asks for, and the IDs that references need. It makes up no ID or
/// reference with the name `reserved`.
void complete(Sample& sample, const Declarations& dtd, const std::string& reserved = {});

std::string to_xml(const Sample& sample);

/// The first way in which the document `text` breaks the declarations of `dtd`.
std::optional<Problem> first_problem(const std::string& text, const Dtd& dtd, Budget& budget);

}  // namespace hedgerow::xml
