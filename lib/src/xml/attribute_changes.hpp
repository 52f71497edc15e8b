// The ways in which attributes can be valid under an old DTD and invalid under a new one.
#pragma once

#include "xml/sample.hpp"

namespace hedgerow::xml {

/// A document is invalid under the new DTD once it has both halves of a fault. Most faults are
/// whole by themselves; a repeated ID, and a reference to what is no longer an ID, take two
/// attributes.
inline constexpr Id kFirstHalf = 1;
inline constexpr Id kSecondHalf = 2;
inline constexpr Id kFault = 3;

/// One way of writing an element's attributes, beyond those that it needs.
struct Variant {
  Id halves = 0;
  std::map<std::string, std::optional<std::string>> attributes{};
  std::string withheld{};
  /// What the new DTD changed, for a fault or its first half.
  std::string difference{};
};

/// Variants whose halves fit together, for each label of the old DTD.
struct Scenario {
  /// The ID that references refer to.
  std::string anchor;
  std::vector<std::vector<Variant>> variants;
};

/// The first scenario has all the faults that take one attribute.
std::vector<Scenario> attribute_scenarios(const Declarations& before, const Declarations& after,
                                          Budget& budget);

}  // namespace hedgerow::xml
