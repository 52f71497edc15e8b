#include "schema/comparison/identity_sketches.hpp"

#include "schema/comparison/identity_values.hpp"

namespace hedgerow::schema::identity {

std::pair<Id, std::vector<Unfolding::Edge>> way_to(const Unfolding& unfolding, Id vertex) {
  std::vector<Unfolding::Edge> edges;
  for (; unfolding.vertices[vertex].parent != kNone; vertex = unfolding.vertices[vertex].parent)
    edges.push_back({unfolding.vertices[vertex].leaf, vertex});
  std::ranges::reverse(edges);
  return {vertex, std::move(edges)};
}

Sketch::Sketch(Comparison& comparison, const Unfolding& unfolding, Id vertex)
    : comparison_(&comparison) {
  const auto [root, edges] = way_to(unfolding, vertex);
  nodes_.push_back({unfolding.vertices[root].site});
  descend(0, unfolding, edges);
}

Id Sketch::descend(Id node, const Unfolding& unfolding, std::span<const Unfolding::Edge> edges,
                   bool shares) {
  for (const Unfolding::Edge& edge : edges) {
    const Site& site = unfolding.vertices[edge.vertex].site;
    const auto is_there = [&](const Node& it) {
      return it.parent == node && it.leaf == edge.leaf && it.site.name == site.name;
    };
    const auto found = shares ? std::ranges::find_if(nodes_, is_there) : nodes_.end();
    const Id child = static_cast<Id>(found - nodes_.begin());
    if (found == nodes_.end()) nodes_.push_back({site, node, edge.leaf});
    node = child;
  }
  return node;
}

void Sketch::put(Id node, const Unfolding& unfolding, const Spot& spot, const SampleValue& value) {
  Node& it = nodes_[node];
  if (spot.is_attribute() && spot.left_out) return it.absent.push_back(spot.name);
  SampleText text{spot.left_out ? SampleValue() : value,
                  written_pattern(*comparison_, unfolding, spot), true};
  if (!spot.is_attribute()) {
    it.text = std::move(text);
  } else if (std::ranges::none_of(it.attributes, [&](const auto& known) {
               return known.second.name == spot.name;
             })) {
    it.attributes.emplace_back(spot.leaf, SampleAttribute{spot.name, std::move(text)});
  }
}

std::optional<SampleNode> Sketch::element(const Node& node,
                                          std::vector<SmallestTrees::Item> items) const {
  constexpr std::size_t kMostItems = 4;
  for (const Id leaf : node.leaves) {
    std::optional<SmallestTrees::Item> item = comparison_->trees.smallest_item(leaf);
    if (!item) return std::nullopt;
    items.push_back(std::move(*item));
  }
  if (items.size() > kMostItems) return std::nullopt;
  // Attributes past the limit are put in afterwards, since they seldom depend on anything.
  for (const auto& [leaf, attribute] : node.attributes) {
    if (items.size() < kMostItems) items.push_back({leaf, attribute});
  }
  std::optional<SampleNode> made =
      comparison_->trees.element_with(comparison_->pairings.elements[node.site.element].type,
                                      node.site.name, node.site.variant, std::move(items));
  if (!made) return made;
  const auto remove = [&](Name name) {
    std::erase_if(made->attributes, [&](const SampleAttribute& it) { return it.name == name; });
  };
  for (const Name name : node.absent) remove(name);
  for (const auto& [leaf, attribute] : node.attributes) {
    remove(attribute.name);
    made->attributes.push_back(attribute);
  }
  if (node.text) made->children = {SampleNode{.text = *node.text}};
  made->marked = node.marked;
  return made;
}

std::optional<SampleNode> Sketch::operator()() const {
  if (nodes_.size() > SmallestTrees::kDeepest) return std::nullopt;
  std::vector<std::vector<SmallestTrees::Item>> items(nodes_.size());
  for (Id at = last();; --at) {
    const Node& node = nodes_[at];
    std::ranges::reverse(items[at]);
    std::optional<SampleNode> made = element(node, std::move(items[at]));
    if (!made) return made;
    if (at == 0) return comparison_->document_around(node.site.element, std::move(*made));
    if (nodes_[node.parent].site.element == kNone) return made;
    items[node.parent].push_back({node.leaf, std::move(*made)});
  }
}

}  // namespace hedgerow::schema::identity
