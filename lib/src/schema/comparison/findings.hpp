// Suspected breaking changes, and the replay that turns one into a fact.
#pragma once

#include "schema/comparison/pairings.hpp"

namespace hedgerow::schema {

struct Finding {
  /// Findings with the same cause are one change.
  std::string cause;
  /// The end of a sentence that starts with the elements' names, such as `the attribute "a" is now
  /// required`. For a mere doubt it says what could not be decided.
  std::string message;
  /// Indices in Pairings::elements. The first is the one that `witnesses` are about. There is none
  /// for a change of the root.
  std::vector<Id> elements;
  Location left_place;
  Location right_place;
  /// Each gives the root of a document that should show it, with the element marked. They are
  /// tried in turn. If no document passes, the finding is a doubt, and the answer cannot be yes.
  std::vector<std::function<std::optional<SampleNode>()>> witnesses{};
  /// The attribute, if the change is about just one.
  std::optional<Name> attribute{};
  /// The two namespaces, if a name has only moved from the first to the second.
  std::optional<std::pair<Id, Id>> namespaces{};
  /// Whether it takes `xsi:type` or `xsi:nil` to see it.
  bool needs_xsi = false;
};

/// Changes to names, content models and values. With no finding, each document that fits the left
/// patterns fits the right ones.
std::vector<Finding> compare_contents(Comparison& comparison);

/// Changes to IDs, references and identity constraints. With no finding, a document that is valid
/// on the left and fits the right patterns keeps the right schema's rules for these too.
std::vector<Finding> compare_identities(Comparison& comparison);

}  // namespace hedgerow::schema
