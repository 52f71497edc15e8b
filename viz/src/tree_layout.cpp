// Subtrees are pushed together until their outlines touch (Reingold and Tilford, "Tidier Drawings
// of Trees"). Pictures are small, so outlines are plain lists.
#include "tree_layout.hpp"

#include <algorithm>

#include "core/tables.hpp"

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

std::vector<Point> lay_out(const std::vector<Slot>& slots, Point gap) {
  const Id above_roots = count(slots);
  const Rows<Id> children(above_roots + 1, [&](auto put) {
    for (Id slot = 0; slot < above_roots; ++slot)
      put(std::min(slots[slot].parent, above_roots), slot);
  });
  std::vector<Outline> outlines(slots.size());
  std::vector<double> offsets(slots.size());
  for (Id slot = above_roots; slot-- > 0;) {
    outlines[slot] = pack_row(children[slot], outlines, gap.x, offsets);
    outlines[slot].insert(outlines[slot].begin(), {-slots[slot].left, slots[slot].right});
  }
  double leftmost = 0;
  for (const Span span : pack_row(children[above_roots], outlines, gap.x, offsets)) {
    leftmost = std::min(leftmost, span.left);
  }

  std::vector<Point> points(slots.size());
  std::vector<std::size_t> levels(slots.size(), 0);
  std::vector<double> tops(slots.size() + 1, 0);
  for (Id slot = 0; slot < above_roots; ++slot) {
    const Id parent = slots[slot].parent;
    if (parent != kNone) levels[slot] = levels[parent] + 1;
    points[slot].x = (parent == kNone ? -leftmost : points[parent].x) + offsets[slot];
    tops[levels[slot] + 1] = std::max(tops[levels[slot] + 1], slots[slot].height + gap.y);
  }
  std::partial_sum(tops.begin(), tops.end(), tops.begin());
  for (Id slot = 0; slot < above_roots; ++slot) points[slot].y = tops[levels[slot]];
  return points;
}

}  // namespace hedgerow::viz
