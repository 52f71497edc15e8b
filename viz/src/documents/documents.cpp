#include "hedgerow/viz/documents.hpp"

#include <fmt/core.h>

#include <set>

#include "automata/plain_trees.hpp"
#include "canvas.hpp"
#include "internal/documents.hpp"
#include "internal/ltree_geometry.hpp"
#include "internal/text.hpp"
#include "lists.hpp"
#include "tree_layout.hpp"

namespace hedgerow {
namespace {

using viz::Point;
using xml::DocumentOutline;

// The nodes around `centre` that are worth showing, with their ancestors.
std::set<Id> nodes_near(const DocumentOutline& nodes, Id centre,
                        const std::map<Id, std::string>& marks, std::size_t& worth_showing) {
  constexpr std::size_t kMostNodes = 90;
  constexpr Id kLead = 30;
  std::set<Id> shown;
  for (Id node = 0; node < nodes.size(); ++node) {
    const bool is_layout = nodes.is_namespace(node) || nodes.is_blank_text(node);
    if (is_layout && !marks.contains(node)) continue;
    ++worth_showing;
    if (shown.size() >= kMostNodes && node > centre) continue;
    if (node + kLead < centre && nodes.size() > kMostNodes) continue;
    for (Id above = node; above != kNone && shown.insert(above).second;)
      above = nodes.parent(above);
  }
  return shown;
}

}  // namespace

Diagram draw_nodes(const std::vector<NodeList>& lists, const std::string& caption) {
  constexpr std::size_t kMostMarks = 1000;
  const DocumentOutline nodes(lists.at(0).document());
  std::map<Id, std::string> marks;
  for (std::size_t list = 0; list < lists.size(); ++list) {
    for (const Id node :
         std::span(lists[list].ids()).first(std::min(kMostMarks, lists[list].size()))) {
      marks[node] += lists.size() == 1 ? "" : fmt::format(" Q{}", list + 1);
    }
  }
  std::size_t worth_showing = 0;
  const std::set<Id> shown =
      nodes_near(nodes, marks.empty() ? 0 : marks.begin()->first, marks, worth_showing);
  Tree tree;
  std::map<Id, std::vector<Id>> children;
  std::map<Id, std::string> marks_by_rank;
  auto rank = static_cast<Id>(shown.size());
  for (auto node = shown.rbegin(); node != shown.rend(); ++node) {
    std::vector<Id>& own = children[*node];
    std::reverse(own.begin(), own.end());
    children[nodes.parent(*node)].push_back(tree.add(nodes.label(*node), own));
    --rank;
    if (marks.contains(*node)) marks_by_rank[rank] = marks[*node];
  }
  viz::Scene scene = viz::marked_tree_scene(tree, marks_by_rank);
  scene.caption = caption;
  if (shown.size() < worth_showing)
    scene.omission =
        fmt::format("Cut to a part of {} nodes, around the first that is marked.", worth_showing);
  return Diagram(std::move(scene));
}

Diagram draw_plane(const NodeList& nodes, Id partitions) {
  constexpr double kSide = 480;
  constexpr double kMargin = 30;
  constexpr double kSpot = 4;
  constexpr auto kSpotsAcross = static_cast<std::size_t>((kMargin + kSide) / kSpot) + 1;
  constexpr Id kMostNamed = 40;
  constexpr Id kMostLines = 64;
  const DocumentOutline all(nodes.document());
  const DocumentOutline::Numbers ranks = all.numbers();
  const Id size = ranks.post[0];
  const Id width = (size - 1) / std::max<Id>(partitions, 1) + 1;
  const auto place = [&](double pre, double post) {
    return Point{kMargin + pre / size * kSide, kSide - post / size * kSide};
  };
  viz::Scene scene;
  viz::Canvas canvas(scene);
  const auto rule = [&](Point from, Point to) {
    // Named, so that the nodes are numbered alike under every compiler.
    const viz::Box end = canvas.anchor(to);
    canvas.line(canvas.anchor(from), from, end, to, {{"color", viz::kGrey}});
  };
  for (Id at = 0; at<size + width; at += size / width> kMostLines ? size : width) {
    rule(place(std::min(at, size), 0), place(std::min(at, size), size));
    rule(place(0, std::min(at, size)), place(size, std::min(at, size)));
  }
  canvas.text({kMargin + kSide / 2, kSide + 14}, "pre", viz::kInk, viz::kLabelSize);
  canvas.text({0, kSide / 2}, "post", viz::kInk, viz::kLabelSize);
  // Nodes that would cover each other are drawn once.
  for (const bool marked : {false, true}) {
    std::vector<bool> taken(kSpotsAcross * kSpotsAcross, false);
    for (Id node = 0; node < all.size(); ++node) {
      if (all.is_namespace(node) || viz::contains(nodes.ids(), node) != marked) continue;
      const Point at = place(ranks.pre[node] + 0.5, ranks.post[node] - 0.5);
      auto spot = taken.at(static_cast<std::size_t>(at.y / kSpot) * kSpotsAcross +
                           static_cast<std::size_t>(at.x / kSpot));
      if (spot) continue;
      spot = true;
      const char* extent = marked ? "0.12" : "0.06";
      scene.add({{"shape", marked ? "square" : "circle"},
                 {"fixedsize", "true"},
                 {"width", extent},
                 {"height", extent},
                 {"style", "filled"},
                 {"fillcolor", marked ? viz::kYellow : viz::kBlue},
                 {"color", marked ? viz::kInk : viz::kBlue},
                 {"tooltip", viz::visible(fmt::format("{} ({}, {})", all.label(node),
                                                      ranks.pre[node], ranks.post[node]))}},
                at);
      if (size <= kMostNamed)
        canvas.text({at.x, at.y - 11}, viz::brief(all.label(node), 10), viz::kInk, viz::kStateSize);
    }
  }
  scene.caption = fmt::format("{} marked as squares; partitions are {} wide.",
                              counted(nodes.size(), "node"), width);
  if (size / width > kMostLines) scene.omission = "The partitions are too fine to show.";
  return Diagram(std::move(scene));
}

Diagram draw_ltree(const LTreeLayout& tree) {
  constexpr std::size_t kMostLeaves = 48;
  const store::Geometry geometry(tree.shape);
  struct Node {
    Label number;
    bool is_leaf;
    bool deleted;
  };
  std::vector<Node> nodes;
  std::vector<viz::NodeExtent> extents;
  std::vector<Id> latest(tree.height + 2, kNone);
  for (std::size_t leaf = 0; leaf < std::min(kMostLeaves, tree.labels.size()); ++leaf) {
    for (std::uint32_t level = tree.height + 1; level-- > 0;) {
      const Label number = geometry.start_above(tree.labels[leaf], level);
      if (latest[level] != kNone && nodes[latest[level]].number == number) continue;
      latest[level] = viz::count(nodes);
      nodes.push_back({number, level == 0, level == 0 && tree.deleted.at(leaf)});
      const Point size = viz::Canvas::size_for(std::to_string(number), viz::kStateSize);
      extents.push_back({latest[level + 1], size.x / 2, size.x / 2, size.y});
    }
  }
  const std::vector<Point> points = viz::lay_out(extents, {6, 26});
  viz::Scene scene;
  viz::Canvas canvas(scene);
  std::vector<viz::Box> boxes;
  for (Id at = 0; at < nodes.size(); ++at) {
    viz::Appearance appearance;
    appearance.font_size = viz::kStateSize;
    if (nodes[at].is_leaf) appearance.style = nodes[at].deleted ? "filled,dashed" : "filled";
    if (nodes[at].is_leaf && !nodes[at].deleted) appearance.fill = viz::kPaleBlue;
    boxes.push_back(canvas.box({points[at].x, points[at].y + extents[at].height / 2},
                               std::to_string(nodes[at].number), appearance));
    if (const Id parent = extents[at].parent; parent != kNone)
      canvas.line(boxes[parent], boxes[parent].bottom(), boxes[at], boxes[at].top(), {});
  }
  scene.caption = fmt::format(
      "An L-Tree with f = {} and s = {}. The leaves are the labels; dashed ones are deleted.",
      tree.shape.f, tree.shape.s);
  if (tree.labels.size() > kMostLeaves)
    scene.omission =
        fmt::format("Cut to the first {} of {} leaves.", kMostLeaves, tree.labels.size());
  return Diagram(std::move(scene));
}

}  // namespace hedgerow
