#include "collisions.hpp"

#include <graphviz/gvc.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

namespace hedgerow::viz {
namespace {

struct LabelBox {
  pointf centre;
  pointf size;

  [[nodiscard]] bool meets(pointf other_centre, pointf other_size = {}) const {
    return 2 * std::abs(centre.x - other_centre.x) < size.x + other_size.x &&
           2 * std::abs(centre.y - other_centre.y) < size.y + other_size.y;
  }
};

// Adds points of the curve and its arrowheads, about two units apart.
void add_points(const bezier& curve, std::vector<pointf>& points) {
  const auto add_piece = [&](pointf a, pointf b, pointf c, pointf d) {
    const auto gap = [](pointf p, pointf q) { return std::hypot(p.x - q.x, p.y - q.y); };
    const int steps = 2 + static_cast<int>((gap(a, b) + gap(b, c) + gap(c, d)) / 2);
    for (int step = 0; step <= steps; ++step) {
      const double t = static_cast<double>(step) / steps;
      const double s = 1 - t;
      const auto mix = [&](double pointf::*axis) {
        return s * s * s * a.*axis + 3 * s * t * (s * b.*axis + t * c.*axis) + t * t * t * d.*axis;
      };
      points.push_back({mix(&pointf::x), mix(&pointf::y)});
    }
  };
  const std::span<const pointf> list(curve.list, static_cast<std::size_t>(curve.size));
  for (std::size_t at = 0; at + 3 < list.size(); at += 3)
    add_piece(list[at], list[at + 1], list[at + 2], list[at + 3]);
  if (curve.sflag != 0) add_piece(curve.sp, curve.sp, list.front(), list.front());
  if (curve.eflag != 0) add_piece(curve.ep, curve.ep, list.back(), list.back());
}

}  // namespace

std::size_t count_collisions(Agraph_t* graph) {
  std::vector<LabelBox> labels;
  std::vector<pointf> points;
  std::size_t collisions = 0;
  const auto add_label = [&](const textlabel_t* label, pointf centre) {
    if (label == nullptr || label->text == nullptr || *label->text == '\0') return;
    for (const LabelBox& other : labels) collisions += other.meets(centre, label->dimen) ? 1U : 0U;
    labels.push_back({centre, label->dimen});
  };
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    add_label(ND_label(node), ND_coord(node));
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      if (ED_label(edge) != nullptr) add_label(ED_label(edge), ED_label(edge)->pos);
      const splines* route = ED_spl(edge);
      if (route == nullptr) {
        ++collisions;  // Graphviz found no way for it
        continue;
      }
      for (const bezier& curve : std::span(route->list, static_cast<std::size_t>(route->size)))
        add_points(curve, points);
    }
  }
  for (const LabelBox& label : labels) {
    if (std::any_of(points.begin(), points.end(), [&](pointf at) { return label.meets(at); }))
      ++collisions;
  }
  return collisions;
}

}  // namespace hedgerow::viz
