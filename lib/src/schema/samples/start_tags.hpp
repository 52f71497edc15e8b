// Prefixes for a tree's names, and the declarations that they and its values need.
#pragma once

#include "schema/samples/document_writer.hpp"
#include "schema/samples/tree_editor.hpp"

namespace hedgerow::schema {

struct StartTag {
  std::string name;
  /// Pairs of a prefix and a namespace.
  std::vector<std::pair<std::string, std::string>> declarations;
  /// As they are written, each after a space.
  std::string attributes;
};

/// One for each place, or nothing if a namespace cannot be declared. A value gets another
/// prefix if its own is taken on the same element.
std::optional<std::vector<StartTag>> start_tags(const std::vector<TreePlace>& places,
                                                const Grammar& grammar, SmallestTrees& trees);

}  // namespace hedgerow::schema
