#include "ranked_runs.hpp"

#include <fmt/core.h>

#include "core/trees.hpp"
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

Scene shared_scene(const RankedTrace& trace, const Names& names, const Adornment* adornment) {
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
        const Look look = node == trace.stuck ? kFailure : states.empty() ? kUnreached : kNodeState;
        const std::string more = adornment == nullptr ? "" : adornment->text(node);
        return {{"label", brief(label) + (states.empty() ? "" : " : " + brief(states)) +
                              (more.empty() ? "" : "\n" + brief(more, 40))},
                {"tooltip", visible(fmt::format("{} : {} {}", label, states, more))},
                {"style", "rounded,filled"},
                {"color", look.line},
                {"fillcolor", look.fill},
                {"fontcolor", look.text}};
      },
      line[line.size() - std::min<std::size_t>(line.size(), kLevelsAbove)]);
}

}  // namespace

Scene ranked_run_scene(const RankedTrace& trace, const Names& states, bool accepted,
                       const Adornment* adornment) {
  const Tree& tree = trace.tree;
  if (tree.size() > kLargestPlainTree) return shared_scene(trace, states, adornment);
  std::vector<Slot> slots;
  std::vector<Id> nodes;
  std::vector<Id> open;
  walk(
      tree, tree.root(),
      [&](Id node) {
        const Point label = Canvas::size_for(tree.label_name(node), kLabelSize);
        const Point state = Canvas::size_for(states_at(trace, states, node), kStateSize);
        const double half = std::max(label.x, state.x) / 2;
        const Point more = adornment == nullptr ? Point{} : adornment->size(node);
        slots.push_back({open.empty() ? kNone : open.back(), half, half + more.x,
                         std::max(label.y + state.y, more.y)});
        open.push_back(count(nodes));
        nodes.push_back(node);
        return true;
      },
      [&](Id) { open.pop_back(); });
  const std::vector<Point> tops = lay_out(slots, kGap);

  Scene scene;
  Canvas canvas(scene);
  std::vector<Box> feet;
  for (Id slot = 0; slot < slots.size(); ++slot) {
    const std::string text = states_at(trace, states, nodes[slot]);
    Look label_look = adornment == nullptr ? Look{} : adornment->label_look(nodes[slot]);
    if (text.empty()) label_look = kUnreached;
    if (adornment != nullptr)
      adornment->draw(canvas, nodes[slot], {tops[slot].x + slots[slot].left, tops[slot].y});
    label_look.style = "filled";
    const double width = 2 * slots[slot].left;
    const Box label = canvas.box({tops[slot].x, tops[slot].y + kLabelSize * 0.875},
                                 tree.label_name(nodes[slot]), label_look, width);
    Look look = nodes[slot] == trace.stuck ? kFailure : kNodeState;
    look.style = slot == 0 && !accepted && trace.stuck == kNone ? "filled,dashed" : "filled";
    if (slot == 0) look.pen = 2.5;
    feet.push_back(text.empty()
                       ? label
                       : canvas.box({label.centre.x, label.bottom().y + kStateSize * 0.875}, text,
                                    look, width));
    if (slots[slot].parent == kNone) continue;
    const Box& parent = feet[slots[slot].parent];
    // Lines fan out only below all that stands beside the parent.
    const Point start = parent.bottom();
    const Point fork{start.x, adornment == nullptr ? start.y : label.top().y - kGap.y + 4};
    canvas.curve(parent, label, {start, start, fork, fork, fork, label.top(), label.top()}, {});
  }
  return scene;
}

}  // namespace hedgerow::viz
