#include "ranked_runs.hpp"

#include <fmt/core.h>

#include "internal/inputs.hpp"
#include "lists.hpp"
#include "nested_runs.hpp"
#include "plain_trees.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

constexpr std::uint64_t kLargestPlainTree = 100;
constexpr Point kGap{14, 26};

std::string states_at(const RankedTrace& trace, const Names& names, Id node) {
  if (node == trace.stuck) return kCross;
  std::string text;
  for (const Id state : trace.states[node])
    text.append(text.empty() ? "" : ", ").append(names[state]);
  return text;
}

Scene shared_scene(const RankedTrace& trace, const Names& names, const NodeAnnotation* annotation) {
  // A large tree is shown from a little above the place that matters.
  constexpr Id kLevelsAbove = 5;
  constexpr Id kFewNodes = 150;
  std::vector<Id> line{trace.tree.root()};
  while (trace.stuck != kNone && line.back() != trace.stuck &&
         trace.tree.node_count() > kFewNodes) {
    const auto children = trace.tree.children(line.back());
    line.push_back(*std::find_if(children.begin(), children.end(),
                                 [&](Id child) { return trace.states[child].empty(); }));
  }
  return shared_tree_scene(
      trace.tree,
      [&](Id node) -> Attributes {
        const std::string states = states_at(trace, names, node);
        const std::string_view label = trace.tree.label_name(node);
        const Appearance appearance = node == trace.stuck ? kFailure
                                      : states.empty()    ? kUnreached
                                                          : kNodeState;
        const std::string more = annotation == nullptr ? "" : annotation->text(node);
        return {{"label", brief(label) + (states.empty() ? "" : " : " + brief(states)) +
                              (more.empty() ? "" : "\n" + brief(more, 40))},
                {"tooltip", visible(fmt::format("{} : {} {}", label, states, more))},
                {"style", "rounded,filled"},
                {"color", appearance.line},
                {"fillcolor", appearance.fill},
                {"fontcolor", appearance.text}};
      },
      line[line.size() - std::min<std::size_t>(line.size(), kLevelsAbove)]);
}

std::vector<LegendEntry> ranked_legend(const RankedTrace& trace, bool accepted) {
  std::vector<LegendEntry> entries{{kNodeState, "below: the node's state"}};
  if (trace.stuck != kNone) {
    entries.push_back({kFailure, "no rule applies", kCross});
    if (trace.stuck != trace.tree.root()) entries.push_back({kUnreached, "not reached"});
  } else {
    Appearance root = kNodeState;
    root.pen = 2.5;
    if (!accepted) root.style = "filled,dashed";
    entries.push_back({root, accepted ? "at the root: final" : "at the root: not final"});
  }
  return entries;
}

}  // namespace

Scene ranked_run_scene(const RankedTrace& trace, const Names& states, bool accepted,
                       const NodeAnnotation* annotation) {
  const Tree& tree = trace.tree;
  if (tree.size() > kLargestPlainTree) return shared_scene(trace, states, annotation);
  std::vector<NodeExtent> extents;
  std::vector<Id> nodes;
  std::vector<Id> open;
  for_each_event(
      tree,
      [&](Id node) {
        const Point label = Canvas::size_for(tree.label_name(node), kLabelSize);
        const Point state = Canvas::size_for(states_at(trace, states, node), kStateSize);
        const double half = std::max(label.x, state.x) / 2;
        const Point more = annotation == nullptr ? Point{} : annotation->size(node);
        extents.push_back({open.empty() ? kNone : open.back(), half, half + more.x,
                           std::max(label.y + state.y, more.y)});
        open.push_back(count(nodes));
        nodes.push_back(node);
      },
      [&](Id) { open.pop_back(); });
  const std::vector<Point> tops = lay_out(extents, kGap);

  Scene scene;
  Canvas canvas(scene);
  std::vector<Box> lowest_boxes;
  for (Id at = 0; at < extents.size(); ++at) {
    const std::string text = states_at(trace, states, nodes[at]);
    Appearance label_appearance =
        annotation == nullptr ? Appearance{} : annotation->label_appearance(nodes[at]);
    if (text.empty()) label_appearance = kUnreached;
    if (annotation != nullptr)
      annotation->draw(canvas, nodes[at], {tops[at].x + extents[at].left, tops[at].y});
    label_appearance.style = "filled";
    const double width = 2 * extents[at].left;
    const Box label = canvas.box({tops[at].x, tops[at].y + kLabelSize * 0.875},
                                 tree.label_name(nodes[at]), label_appearance, width);
    Appearance appearance = nodes[at] == trace.stuck ? kFailure : kNodeState;
    appearance.style = at == 0 && !accepted && trace.stuck == kNone ? "filled,dashed" : "filled";
    if (at == 0) appearance.pen = 2.5;
    lowest_boxes.push_back(text.empty()
                               ? label
                               : canvas.box({label.centre.x, label.bottom().y + kStateSize * 0.875},
                                            text, appearance, width));
    if (extents[at].parent == kNone) continue;
    const Box& parent = lowest_boxes[extents[at].parent];
    // Lines fan out only below all that stands beside the parent.
    const Point start = parent.bottom();
    const Point fork{start.x, annotation == nullptr ? start.y : label.top().y - kGap.y + 4};
    canvas.curve(parent, label, {start, start, fork, fork, fork, label.top(), label.top()}, {});
  }
  std::vector<LegendEntry> legend = ranked_legend(trace, accepted);
  if (annotation != nullptr && annotation->finish) {
    const std::vector<LegendEntry> more = annotation->finish(scene);
    legend.insert(legend.end(), more.begin(), more.end());
  }
  add_legend(scene, legend);
  return scene;
}

}  // namespace hedgerow::viz
