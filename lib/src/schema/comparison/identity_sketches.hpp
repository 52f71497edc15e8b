// Witnesses for IDs and keys: the few nodes that matter, which smallest trees then fill in.
#pragma once

#include "schema/comparison/findings.hpp"
#include "schema/comparison/identity_meetings.hpp"

namespace hedgerow::schema::identity {

/// Elements are numbered, and the outermost is 0. A child has a higher number than its parent.
class Sketch {
 public:
  /// The way from a root of the unfolding down to `vertex`, which is then `last()`.
  Sketch(Comparison& comparison, const Unfolding& unfolding, Id vertex);

  [[nodiscard]] Id last() const { return count(nodes_) - 1; }
  /// Adds elements below `node`, and gives the innermost. With `shares`, it uses those that are
  /// there already.
  Id descend(Id node, const Unfolding& unfolding, std::span<const Unfolding::Edge> edges,
             bool shares = false);
  /// Gives the element that value, or leaves it out if the spot says so. No repair changes it.
  void put(Id node, const Unfolding& unfolding, const Spot& spot, const SampleValue& value);
  /// The element shall have something for that leaf of its content.
  void require(Id node, Id leaf) { nodes_[node].leaves.push_back(leaf); }
  void mark(Id node) { nodes_[node].marked = true; }

  /// The root of a whole document. So a sketch is one of Finding::witnesses.
  std::optional<SampleNode> operator()() const;

 private:
  struct Node {
    Site site;
    Id parent = kNone;
    Id leaf = kNone;
    std::vector<std::pair<Id, SampleAttribute>> attributes{};
    std::vector<Name> absent{};
    std::vector<Id> leaves{};
    std::optional<SampleText> text{};
    bool marked = false;
  };

  [[nodiscard]] std::optional<SampleNode> element(const Node& node,
                                                  std::vector<SmallestTrees::Item> items) const;

  Comparison* comparison_;
  std::vector<Node> nodes_;
};

/// The root of the unfolding from which `vertex` was first found, and the way from there.
std::pair<Id, std::vector<Unfolding::Edge>> way_to(const Unfolding& unfolding, Id vertex);

}  // namespace hedgerow::schema::identity
