#include "hedgerow/viz/documents.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

#include "automata/plain_trees.hpp"
#include "internal/documents.hpp"
#include "label_pictures.hpp"

namespace hedgerow {
namespace {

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
  return Diagram(viz::plane_scene(nodes, partitions, std::nullopt));
}

Diagram draw_ltree(const LTreeLayout& tree) {
  return Diagram(viz::ltree_scene(tree, {}));
}

}  // namespace hedgerow
