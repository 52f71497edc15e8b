#include "plain_trees.hpp"

#include <fmt/core.h>

#include "internal/inputs.hpp"
#include "internal/text.hpp"
#include "lists.hpp"
#include "nested_runs.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

// White on blue and small, so that a tag looks like no label of the tree.
constexpr Appearance kTag{kBlue, kBlue, "white", 8};
constexpr double kTagGap = 2;

std::vector<std::string_view> tags_in(std::string_view mark) {
  std::vector<std::string_view> tags;
  while (!mark.empty()) {
    const std::size_t end = std::min(mark.find(' ', 1), mark.size());
    tags.push_back(mark.substr(1, end - 1));
    mark.remove_prefix(end);
  }
  return tags;
}

double room_for_tags(std::string_view mark) {
  double room = 0;
  for (const std::string_view tag : tags_in(mark))
    room += kTagGap + Canvas::size_for(tag, kTag.font_size).x;
  return room == 0 ? 0 : room + 3 * kTagGap;
}

void draw_tags(Canvas& canvas, std::string_view mark, Point left) {
  for (const std::string_view tag : tags_in(mark)) {
    const double width = Canvas::size_for(tag, kTag.font_size).x;
    canvas.box({left.x + kTagGap + width / 2, left.y}, tag, kTag);
    left.x += kTagGap + width;
  }
}

// Each part of the word becomes a node, over its letters and the parts that it uses.
Tree outline_of(const NestedWord& word) {
  Tree tree;
  std::vector<Id> node_of;
  for (std::size_t part = 0; part <= word.parts.size(); ++part) {
    std::string text;
    std::vector<Id> children;
    for (const Letter letter : part < word.parts.size() ? word.parts[part] : word.letters) {
      if (letter.sort == Sort::Part) children.push_back(node_of[letter.id]);
      text += text.empty() ? "" : " ";
      text += letter.sort == Sort::Part ? fmt::format("[{}]", children.size())
                                        : letter_text(letter.sort, word.labels[letter.id]);
    }
    node_of.push_back(tree.add(text, children));
  }
  return tree;
}

}  // namespace

Scene marked_tree_scene(const Tree& tree, const std::map<Id, std::string>& marks) {
  constexpr std::size_t kMostEvents = 200;
  const NestedWord events = unfolded(events_of(tree));
  std::map<Id, std::string> by_event;
  for (Id at = 0, node = 0; at < events.letters.size(); ++at) {
    if (events.letters[at].sort != Sort::Call) continue;
    if (const auto mark = marks.find(node++); mark != marks.end()) by_event[at] = mark->second;
  }
  const std::size_t first = by_event.empty() ? 0 : by_event.begin()->first;
  const Window window(events.letters.size(), first + kMostEvents / 2, kMostEvents);
  const std::vector<NodeInView> nodes = nodes_in_view(events, window);
  std::vector<NodeExtent> extents;
  for (const NodeInView& node : nodes) {
    const Point size = Canvas::size_for(events.labels[node.label], kLabelSize);
    const auto mark = by_event.find(node.open);
    const double tag = mark == by_event.end() ? 0 : room_for_tags(mark->second);
    extents.push_back({node.parent, size.x / 2, size.x / 2 + tag, size.y});
  }
  const std::vector<Point> points = lay_out(extents, {12, 30});

  Scene scene;
  Canvas canvas(scene);
  std::vector<Box> boxes;
  for (const NodeInView& node : nodes) {
    const NodeExtent& extent = extents[boxes.size()];
    const Point centre{points[boxes.size()].x, points[boxes.size()].y + extent.height / 2};
    Appearance appearance;
    if (node.open == kNone || node.close == kNone) appearance.style = "filled,rounded,dashed";
    if (const auto mark = by_event.find(node.open); mark != by_event.end()) {
      appearance.fill = kYellow;
      appearance.pen = 2.5;
      draw_tags(canvas, mark->second, {centre.x + extent.left + 1, centre.y});
    }
    boxes.push_back(canvas.box(centre, events.labels[node.label], appearance));
    if (node.parent == kNone) continue;
    canvas.line(boxes[node.parent], boxes[node.parent].bottom(), boxes.back(), boxes.back().top(),
                {});
  }
  if (window.end - window.begin < events.letters.size()) {
    scene.omission = fmt::format("Cut to {} of {} nodes; dashed nodes go on outside.", nodes.size(),
                                 events.letters.size() / 2);
  }
  return scene;
}

Scene shared_tree_scene(const Tree& tree, const std::function<Attributes(Id)>& describe, Id top) {
  constexpr Id kMostNodes = 150;
  constexpr std::size_t kMostEdges = 400;
  Scene scene;
  scene.attributes = {{"ranksep", "0.25"}, {"ordering", "out"}};
  VisitOrder shown;
  shown.add(top);
  bool cut = top != tree.root();
  for (Id at = 0; at < shown.size(); ++at) {
    const Id node = shown[at];
    scene.add({{"shape", "box"}, {"style", "rounded"}, {"height", "0.3"}, {"width", "0.4"}});
    for (auto& attribute : describe(node))
      scene.nodes.back().attributes.push_back(std::move(attribute));
    std::map<Id, std::string> positions;
    std::vector<Id> order;
    for (Id position = 0; position < tree.children(node).size(); ++position) {
      const Id child = tree.children(node)[position];
      if (!positions.contains(child)) order.push_back(child);
      positions[child] += fmt::format("{} {}", positions[child].empty() ? "" : ",", position + 1);
    }
    for (const Id child : order) {
      if (scene.edges.size() == kMostEdges ||
          (shown.size() == kMostNodes && !shown.contains(child))) {
        cut = true;
        continue;
      }
      scene.edges.push_back({at, shown.add(child), {{"label", brief(positions[child])}}});
    }
  }
  scene.omission = "Shared subtrees are drawn once; the numbers are argument positions.";
  if (cut)
    scene.omission +=
        fmt::format(" Cut to {} of {} distinct nodes.", shown.size(), tree.node_count());
  return scene;
}

Scene shared_input_scene(const Input& input) {
  const auto* word = std::get_if<NestedWord>(&input);
  const Tree tree = word != nullptr ? outline_of(*word) : std::get<Tree>(input);
  Scene scene = shared_tree_scene(
      tree,
      [&](Id node) -> Attributes {
        return {{"label", brief(tree.label_name(node), 40)},
                {"tooltip", visible(tree.label_name(node))}};
      },
      tree.root());
  scene.omission +=
      fmt::format(" With {}, the input is too large to show states on.",
                  word != nullptr ? counted(word->size(), "letter") : counted(tree.size(), "node"));
  return scene;
}

}  // namespace hedgerow::viz
