// From a tree that fits a grammar's patterns to the text of a valid document.
#pragma once

#include "schema/samples/smallest_trees.hpp"

namespace hedgerow::schema {

/// The unparsed entities that the schema declares itself. Others get a DOCTYPE.
using DeclaredEntities = std::vector<std::string>;

struct WrittenDocument {
  /// On one line, with no white space between tags.
  std::string text;
  /// Of the first marked element, as a validator writes it.
  std::string marked_path;
};

/// Makes IDs and keys distinct and gives each reference a target, if need be by adding attributes
/// or elements, and then writes the tree. Pinned values stay. It gives nothing if that fails, and
/// the caller should still validate what it gives.
std::optional<WrittenDocument> write_document(SampleNode root, OpenGrammar& grammar,
                                              SmallestTrees& trees, ValueSampler& values,
                                              const DeclaredEntities& declared, Budget& budget);

enum class Layout : std::uint8_t { OneLine, Indented };

/// The same in place, so that the caller sees what has become of the tree. Indenting adds no white
/// space where text is allowed.
std::optional<WrittenDocument> repair_and_write(SampleNode& root, OpenGrammar& grammar,
                                                SmallestTrees& trees, ValueSampler& values,
                                                const DeclaredEntities& declared, Layout layout,
                                                Budget& budget);

}  // namespace hedgerow::schema
