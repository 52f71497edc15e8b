#pragma once

#include "schema/comparison/aligned_schemas.hpp"

namespace hedgerow::schema {

struct BreakingChange {
  /// A whole sentence, which names the elements.
  std::string message;
  /// All elements that it concerns, as the left schema spells them.
  std::vector<std::string> elements;
  Location left_place;
  Location right_place;
  /// It is valid under the left schema and invalid under the right one. Empty for a doubt.
  std::string witness;
  /// The path in the witness, and what the right schema's validator says there.
  std::string path;
  std::string reason;
  /// For hints at version marks: the attribute, if the change is about just one; and the two
  /// namespaces, if a name has only moved from the first to the second.
  std::string attribute{};
  std::optional<std::pair<std::string, std::string>> namespaces{};
};

/// With neither changes nor doubts, the left schema is included in the right one.
struct BreakingChanges {
  /// Those near the root come first, and those that need `xsi:type` last.
  std::vector<BreakingChange> changes;
  /// What could not be decided.
  std::vector<BreakingChange> doubts;
  bool left_is_empty = false;
};

BreakingChanges breaking_changes(AlignedSchemas& schemas, Budget& budget);

}  // namespace hedgerow::schema
