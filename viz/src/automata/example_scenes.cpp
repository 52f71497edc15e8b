#include "example_scenes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "canvas.hpp"
#include "internal/text.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

constexpr std::size_t kMostPositions = 120;
constexpr std::size_t kMostVariablesAtPosition = 12;
constexpr Appearance kPositionVariable{kBlue, kBlue, "white", kStateSize};
constexpr Appearance kSetVariable{kBlue, kPaleBlue, kInk, kStateSize, "filled"};

// A box for the position, over one for each variable that has it.
struct PositionStack {
  std::string path;
  Id parent = kNone;
  std::vector<std::pair<std::string, Appearance>> boxes{};
  // It only keeps its sibling on the right side.
  bool is_filler = false;

  [[nodiscard]] NodeExtent extent() const {
    NodeExtent room{parent, 4, 4, 0};
    for (const auto& [name, appearance] : boxes) {
      const Point size = Canvas::size_for(name, appearance.font_size);
      room.left = room.right = std::max(room.left, size.x / 2);
      room.height += size.y;
    }
    return room;
  }
};

class ExampleDrawer {
 public:
  ExampleDrawer(const MonaExample& example, bool is_on_trees) : is_on_trees_(is_on_trees) {
    for (const MonaValue& value : example.values) {
      if (value.order == 0) {
        remarks_.push_back(brief(value.name) +
                           (value.positions.empty() ? " is false" : " is true"));
      } else if (value.positions.empty()) {
        remarks_.push_back(brief(value.name) + " is empty");
      } else {
        for (const std::string& path : value.positions) variables_at_[path].push_back(&value);
      }
    }
    list_positions();
  }

  Scene scene(std::string title) && {
    std::vector<NodeExtent> extents;
    extents.reserve(stacks_.size());
    for (const PositionStack& stack : stacks_) extents.push_back(stack.extent());
    const std::vector<Point> points = is_on_trees_ ? lay_out(extents, {14, 26}) : in_a_row(extents);
    Canvas canvas(scene_);
    std::vector<std::pair<Box, Box>> ends;
    ends.reserve(stacks_.size());
    for (std::size_t i = 0; i < stacks_.size(); ++i) {
      ends.push_back(draw(canvas, stacks_[i], points[i], 2 * extents[i].left));
      if (i == 0) continue;
      const auto& [first, last] = ends[stacks_[i].parent];
      const Box& head = ends[i].first;
      if (is_on_trees_) {
        canvas.line(last, last.bottom(), head, head.top(),
                    {{"color", stacks_[i].is_filler ? kGrey : kInk}});
      } else {
        canvas.arrow(first, head, {});
      }
    }
    scene_.title = std::move(title);
    if (!remarks_.empty()) scene_.caption = shortened(joined(remarks_, ", "), 400) + ".";
    return std::move(scene_);
  }

 private:
  [[nodiscard]] bool is_used(const std::string& path) const {
    const auto next = variables_at_.lower_bound(path);
    return next != variables_at_.end() && next->first.starts_with(path);
  }

  void add_stack(const std::string& path, Id parent) {
    PositionStack& stack = stacks_.emplace_back(PositionStack{path, parent});
    stack.is_filler = !path.empty() && !is_used(path);
    if (stack.is_filler) return;
    stack.boxes.emplace_back(!is_on_trees_  ? std::to_string(path.size())
                             : path.empty() ? "root"
                                            : "." + path.substr(path.size() - 1),
                             Appearance{});
    const auto found = variables_at_.find(path);
    if (found == variables_at_.end()) return;
    for (const MonaValue* value : found->second) {
      if (stack.boxes.size() > kMostVariablesAtPosition) {
        stack.boxes.emplace_back(
            fmt::format("{} more", found->second.size() - kMostVariablesAtPosition), kSetVariable);
        return;
      }
      stack.boxes.emplace_back(value->name, value->order == 1 ? kPositionVariable : kSetVariable);
    }
  }

  void list_positions() {
    add_stack({}, kNone);
    for (Id at = 0; at < stacks_.size(); ++at) {
      const std::string path = stacks_[at].path;
      if (!is_used(path + '0') && !is_used(path + '1')) continue;
      if (stacks_.size() >= kMostPositions) {
        scene_.omission = fmt::format("Cut to the first {} positions.", stacks_.size());
        return;
      }
      add_stack(path + '0', at);
      if (is_on_trees_) add_stack(path + '1', at);
    }
  }

  static std::vector<Point> in_a_row(const std::vector<NodeExtent>& extents) {
    constexpr double kGap = 22;
    std::vector<Point> points;
    points.reserve(extents.size());
    double x = 0;
    for (const NodeExtent& extent : extents) {
      points.push_back({x + extent.left, 0});
      x += extent.left + extent.right + kGap;
    }
    return points;
  }

  // Gives its first and last box.
  static std::pair<Box, Box> draw(Canvas& canvas, const PositionStack& stack, Point top,
                                  double width) {
    if (stack.is_filler) {
      const Box dot = canvas.shape({top.x, top.y + 3}, {6, 6}, "circle", kGrey, kGrey);
      return {dot, dot};
    }
    std::vector<Box> boxes;
    boxes.reserve(stack.boxes.size());
    for (const auto& [name, appearance] : stack.boxes) {
      const double height = Canvas::size_for(name, appearance.font_size).y;
      boxes.push_back(canvas.box({top.x, top.y + height / 2}, name, appearance, width));
      top.y += height;
    }
    return {boxes.front(), boxes.back()};
  }

  bool is_on_trees_;
  std::map<std::string, std::vector<const MonaValue*>> variables_at_;
  std::vector<std::string> remarks_;
  std::vector<PositionStack> stacks_;
  Scene scene_;
};

}  // namespace

Scene examples_scene(const MonaDecision& decision) {
  std::vector<Scene> scenes;
  if (decision.example)
    scenes.push_back(ExampleDrawer(*decision.example, decision.is_on_trees).scene("Example"));
  if (decision.counterexample) {
    scenes.push_back(
        ExampleDrawer(*decision.counterexample, decision.is_on_trees).scene("Counterexample"));
  }
  return scenes.size() == 1 ? std::move(scenes[0])
                            : side_by_side(std::move(scenes.at(0)), std::move(scenes.at(1)));
}

}  // namespace hedgerow::viz
