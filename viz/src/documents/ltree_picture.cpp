#include <fmt/core.h>

#include "canvas.hpp"
#include "internal/ltree_geometry.hpp"
#include "label_pictures.hpp"
#include "lists.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

using requests::kMostLeavesDrawn;

struct LTreeNode {
  Id parent;
  Label number;
  bool is_leaf;
  bool deleted;
};

std::vector<LTreeNode> nodes_over_first_leaves(const LTreeLayout& tree) {
  const store::Geometry geometry(tree.shape);
  std::vector<LTreeNode> nodes;
  std::vector<Id> latest(tree.height + 2, kNone);
  for (std::size_t leaf = 0; leaf < std::min(kMostLeavesDrawn, tree.labels.size()); ++leaf) {
    for (std::uint32_t level = tree.height + 1; level-- > 0;) {
      const Label number = geometry.start_above(tree.labels[leaf], level);
      if (latest[level] != kNone && nodes[latest[level]].number == number) continue;
      latest[level] = count(nodes);
      nodes.push_back({latest[level + 1], number, level == 0, level == 0 && tree.deleted.at(leaf)});
    }
  }
  return nodes;
}

}  // namespace

Scene ltree_scene(const LTreeLayout& tree, const std::vector<requests::LeafTag>& tags) {
  constexpr double kIndent = 12;
  constexpr Id kMostIndents = 12;
  const bool sideways = !tags.empty();
  const auto turned = [&](Point point) { return sideways ? Point{point.y, point.x} : point; };
  const std::vector<LTreeNode> nodes = nodes_over_first_leaves(tree);
  // On its side, the boxes make columns, and the last number is the longest.
  const double least_width =
      sideways ? Canvas::size_for(std::to_string(nodes.back().number), kStateSize).x : 0;
  std::vector<NodeExtent> extents;
  extents.reserve(nodes.size());
  for (const LTreeNode& node : nodes) {
    const Point own = Canvas::size_for(std::to_string(node.number), kStateSize);
    const Point size = turned({std::max(own.x, least_width), own.y});
    extents.push_back({node.parent, size.x / 2, size.x / 2, size.y});
  }
  const std::vector<Point> points = lay_out(extents, sideways ? Point{2, 36} : Point{6, 26});

  Scene scene;
  Canvas canvas(scene);
  std::vector<Box> boxes;
  auto tag = tags.begin();
  for (Id at = 0; at < nodes.size(); ++at) {
    const LTreeNode& node = nodes[at];
    Appearance appearance;
    appearance.font_size = kStateSize;
    if (node.is_leaf) appearance.style = node.deleted ? "filled,dashed" : "filled";
    if (node.is_leaf && !node.deleted) appearance.fill = kPaleBlue;
    const Point near = turned(points[at]);
    const Point far = turned({points[at].x, points[at].y + extents[at].height});
    boxes.push_back(canvas.box({(near.x + far.x) / 2, (near.y + far.y) / 2},
                               std::to_string(node.number), appearance, least_width));
    if (const Id parent = node.parent; parent != kNone) {
      canvas.line(boxes[parent],
                  turned({points[parent].x, points[parent].y + extents[parent].height}), boxes[at],
                  near, {});
    }
    if (!node.is_leaf || node.deleted || tag == tags.end()) continue;
    canvas.text_from({far.x + 6 + kIndent * std::min(tag->depth, kMostIndents), far.y},
                     brief(tag->text, 30), kInk, kStateSize);
    ++tag;
  }
  scene.caption = fmt::format(
      "An L-Tree with f = {} and s = {}. The leaves are the labels{}; dashed ones are deleted.",
      tree.shape.f, tree.shape.s, sideways ? " of the tags beside them" : "");
  if (tree.labels.size() > kMostLeavesDrawn) {
    scene.omission =
        fmt::format("Cut to the first {} of {} leaves.", kMostLeavesDrawn, tree.labels.size());
  }
  return scene;
}

}  // namespace hedgerow::viz
