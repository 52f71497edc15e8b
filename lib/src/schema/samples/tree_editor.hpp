// Changes to a tree that keep it within its grammar's patterns. One that fails changes nothing.
#pragma once

#include <functional>

#include "schema/samples/smallest_trees.hpp"

namespace hedgerow::schema {

/// An element with its surroundings. A change to an element's children spoils the places inside it.
struct TreePlace {
  SampleNode* node;
  /// Indices among the places: of the parent, or kNone, and past the last descendant.
  Id parent;
  Id end;
};

/// The elements in document order.
std::vector<TreePlace> places_in(SampleNode& root);

class TreeEditor {
 public:
  /// Makes an element of that type and name, if it will do.
  using Maker = std::function<std::optional<SampleNode>(Id type, Name name)>;

  TreeEditor(OpenGrammar& grammar, SmallestTrees& trees, Budget& budget)
      : grammar_(grammar), trees_(trees), budget_(budget) {}

  Id content(const SampleNode& node) { return content_of(grammar_, node.type, node.variant); }
  /// Adds the smallest attribute with one of `names` whose leaf is `wanted`. It comes last.
  bool add_attribute(SampleNode& node, const NameClass& names,
                     const std::function<bool(Id leaf)>& wanted = {});
  /// Adds an element that the steps of `path` lead to from `top`, with whatever lies between. The
  /// marked element gets a child only if no other can.
  bool add_descendant(SampleNode& top, const KeyPath& path, const Maker& make);
  /// These two spare what is marked, pinned or needed.
  bool remove_attribute(SampleNode& node, const SampleText& text);
  bool remove_child(SampleNode& node, const SampleNode& child);

 private:
  enum class Way : std::uint8_t { Insert, Rebuild, InsertInMarked };
  // An element that a search has reached, with the number of the path's steps that it has taken.
  struct Reached {
    Id leaf;
    Name name;
    Id steps;
    Id parent;
  };

  Id after_attributes(const SampleNode& node, std::span<const SampleAttribute> attributes);
  Id after_child(Id pattern, const SampleNode& child);
  bool completes(Id pattern, std::span<const SampleNode> children);
  bool fits(const SampleNode& node, std::span<const SampleAttribute> attributes);
  bool insert_child(SampleNode& node, SampleNode child);
  bool rebuild_with(SampleNode& node, SampleNode child);
  bool add_below(SampleNode& node, Id steps, const KeyPath& path, const Maker& make, Way way);
  bool add_branch(SampleNode& node, Id steps, const KeyPath& path, const Maker& make, Way way);
  std::optional<SampleNode> branch_to(const std::vector<Reached>& reached, Id last,
                                      const Maker& make);

  OpenGrammar& grammar_;
  SmallestTrees& trees_;
  Budget& budget_;
};

}  // namespace hedgerow::schema
