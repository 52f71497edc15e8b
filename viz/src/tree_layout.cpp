// Subtrees are pushed together until their outlines touch (Reingold and Tilford, "Tidier Drawings
// of Trees"). Pictures are small, so outlines are plain lists.
#include "tree_layout.hpp"

#include <algorithm>
#include <numeric>
#include <span>

#include "lists.hpp"

namespace hedgerow::viz {
namespace {

struct Span {
  double left;
  double right;
};

/// A subtree's extent on each level, measured from its root.
using Outline = std::vector<Span>;

// Sets each child's offset from the parent, and gives the outline of them all.
Outline pack_row(std::span<const Id> children, const std::vector<Outline>& outlines, double gap,
                 std::vector<double>& offsets) {
  Outline row;
  for (const Id child : children) {
    const Outline& outline = outlines[child];
    double x = 0;
    for (std::size_t level = 0; level < std::min(row.size(), outline.size()); ++level) {
      x = std::max(x, row[level].right + gap - outline[level].left);
    }
    offsets[child] = x;
    for (std::size_t level = 0; level < outline.size(); ++level) {
      if (level == row.size()) row.push_back({x + outline[level].left, 0});
      row[level].right = x + outline[level].right;
    }
  }
  const double middle = children.empty() ? 0 : offsets[children.back()] / 2;
  for (const Id child : children) offsets[child] -= middle;
  for (Span& span : row) span = {span.left - middle, span.right - middle};
  return row;
}

}  // namespace

std::vector<Point> lay_out(const std::vector<NodeExtent>& extents, Point gap) {
  const Id above_roots = count(extents);
  std::vector<std::vector<Id>> children(above_roots + 1);
  for (Id node = 0; node < above_roots; ++node)
    children[std::min(extents[node].parent, above_roots)].push_back(node);
  std::vector<Outline> outlines(extents.size());
  std::vector<double> offsets(extents.size());
  for (Id node = above_roots; node-- > 0;) {
    outlines[node] = pack_row(children[node], outlines, gap.x, offsets);
    outlines[node].insert(outlines[node].begin(), {-extents[node].left, extents[node].right});
  }
  double leftmost = 0;
  for (const Span span : pack_row(children[above_roots], outlines, gap.x, offsets)) {
    leftmost = std::min(leftmost, span.left);
  }

  std::vector<Point> points(extents.size());
  std::vector<std::size_t> levels(extents.size(), 0);
  std::vector<double> tops(extents.size() + 1, 0);
  for (Id node = 0; node < above_roots; ++node) {
    const Id parent = extents[node].parent;
    if (parent != kNone) levels[node] = levels[parent] + 1;
    points[node].x = (parent == kNone ? -leftmost : points[parent].x) + offsets[node];
    tops[levels[node] + 1] = std::max(tops[levels[node] + 1], extents[node].height + gap.y);
  }
  std::partial_sum(tops.begin(), tops.end(), tops.begin());
  for (Id node = 0; node < above_roots; ++node) points[node].y = tops[levels[node]];
  return points;
}

}  // namespace hedgerow::viz
