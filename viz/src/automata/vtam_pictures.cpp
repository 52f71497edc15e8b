#include "vtam_pictures.hpp"

#include <fmt/core.h>

#include "internal/vtam.hpp"
#include "nested_runs.hpp"
#include "ranked_runs.hpp"
#include "state_graph.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

constexpr double kMemorySize = 9;
constexpr double kMemoryRow = kMemorySize * 1.25;

// A memory as a small tree, cut off at the bottom if it is large.
class MemoryPicture {
 public:
  MemoryPicture(const Tree& memories, Id root, std::size_t most_symbols) {
    std::vector<Id> nodes;
    const auto add = [&](Id node, Id parent) {
      const bool cut = !memories.children(node).empty() && nodes.size() >= 2 * most_symbols - 1;
      texts_.push_back(cut ? "…" : brief(memories.label_name(node), 8));
      const double half = text_width(texts_.back(), kMemorySize) / 2;
      extents_.push_back({parent, half, half, kMemoryRow});
      nodes.push_back(cut ? kNone : node);
    };
    if (root == kNone) return;
    add(root, kNone);
    for (Id at = 0; at < nodes.size(); ++at) {
      if (nodes[at] == kNone) continue;
      for (const Id part : memories.children(nodes[at])) add(part, at);
    }
    tops_ = lay_out(extents_, {4, 7});
    for (Id at = 0; at < extents_.size(); ++at) {
      size_ = {std::max(size_.x, tops_[at].x + extents_[at].right),
               std::max(size_.y, tops_[at].y + kMemoryRow)};
    }
  }

  [[nodiscard]] Point size() const { return size_; }

  void draw(Canvas& canvas, Point corner) const {
    std::vector<Box> boxes;
    for (Id at = 0; at < extents_.size(); ++at) {
      boxes.push_back(canvas.text({corner.x + tops_[at].x, corner.y + tops_[at].y + kMemoryRow / 2},
                                  texts_[at], kGreen, kMemorySize));
      if (at == 0) continue;
      const Box& parent = boxes[extents_[at].parent];
      canvas.line(parent, parent.bottom(), boxes[at], boxes[at].top(),
                  {{"color", kGreen}, {"penwidth", "0.6"}});
    }
  }

 private:
  std::vector<std::string> texts_;
  std::vector<NodeExtent> extents_;
  std::vector<Point> tops_;
  Point size_{};
};

std::string action_text(const Vtam& vtam, const VtamTrace& trace, Id node) {
  const Id symbol = vtam.parts().labels.find(trace.run.tree.label_name(node));
  if (symbol == kNone || vtam.parts().actions[symbol] == Action::Int0) return {};
  if (trace.tests[node] == MemoryTest::None)
    return std::string(vtam::name_of(vtam.parts().actions[symbol]));
  return fmt::format("{} if {}", vtam::name_of(vtam.parts().actions[symbol]),
                     vtam::name_of(trace.tests[node]));
}

Appearance appearance_of(std::string_view action) {
  Appearance appearance;
  appearance.style = "filled";
  appearance.fill = action.find(" if ") != std::string_view::npos ? kYellow
                    : action == "push"                            ? kPaleBlue
                    : action.starts_with("pop")                   ? kPaleOrange
                                                                  : "white";
  return appearance;
}

// Only the colours that the picture has.
std::vector<LegendEntry> action_legend(const Vtam& vtam, const VtamTrace& trace) {
  std::vector<LegendEntry> entries;
  for (const auto& [fill, meaning] :
       {std::pair(kPaleBlue, "pushes"), std::pair(kPaleOrange, "pops"),
        std::pair(kYellow, "tests two memories")}) {
    for (Id node = 0; node < trace.run.tree.node_count(); ++node) {
      const Appearance appearance = appearance_of(action_text(vtam, trace, node));
      const bool reached = node == trace.run.stuck || !trace.run.states[node].empty();
      if (!reached || std::string_view(appearance.fill) != fill) continue;
      entries.push_back({appearance, meaning});
      break;
    }
  }
  return entries;
}

// Lines end at a space where they can, and nothing is left out.
std::string folded(std::string_view text) {
  constexpr std::size_t kColumns = 48;
  const std::string whole = visible(text);
  std::string lines;
  std::size_t column = 0;
  for (std::size_t at = 0; at < whole.size(); ++at) {
    const bool starts_character = (whole[at] & 0xC0) != 0x80;
    const bool at_gap = at > 0 && whole[at - 1] == ' ';
    if (starts_character && column >= (at_gap ? kColumns : 2 * kColumns)) {
      if (at_gap) lines.pop_back();
      lines += '\n';
      column = 0;
    }
    lines += whole[at];
    column += starts_character ? 1 : 0;
  }
  return lines;
}

void draw_failed_test(const Vtam& vtam, const VtamTrace& trace, Scene& scene) {
  constexpr std::size_t kMostSymbols = 20;
  const auto children = trace.run.tree.children(trace.run.stuck);
  const MemoryPicture left(trace.memories, trace.memory[children[0]], kMostSymbols);
  const MemoryPicture right(trace.memories, trace.memory[children[1]], kMostSymbols);
  const bool by_shape = vtam.parts().relation == Relation::Structural;
  const bool differ = trace.tests[trace.run.stuck] == MemoryTest::Equal;
  const std::string heading = "the failed test";
  const double width = left.size().x + 36 + right.size().x;
  const double middle = scene.size.x + 24 + std::max(width, text_width(heading, kStateSize)) / 2;
  Canvas canvas(scene);
  canvas.text({middle, 8}, heading, kInk, kStateSize);
  left.draw(canvas, {middle - width / 2, 26});
  canvas.text({middle - width / 2 + left.size().x + 18, 34},
              by_shape ? (differ ? "≢" : "≡") : (differ ? "≠" : "="), kInk, 18);
  right.draw(canvas, {middle + width / 2 - right.size().x, 26});
}

}  // namespace

Scene vtam_run_scene(const Vtam& vtam, const VtamTrace& trace, bool accepted) {
  constexpr std::size_t kMostSymbols = 4;
  std::map<Id, MemoryPicture> pictures;
  const auto picture = [&](Id node) -> const MemoryPicture& {
    return pictures.try_emplace(node, trace.memories, trace.memory[node], kMostSymbols)
        .first->second;
  };
  const auto action_width = [&](Id node) {
    return text_width(action_text(vtam, trace, node), kMemorySize);
  };
  const NodeAnnotation annotation{
      [&](Id node) {
        return Point{std::max(action_width(node), picture(node).size().x) + 4,
                     kLabelSize * 1.75 + picture(node).size().y + 4};
      },
      [&](Id node) { return appearance_of(action_text(vtam, trace, node)); },
      [&](Canvas& canvas, Id node, Point corner) {
        canvas.text({corner.x + 4 + action_width(node) / 2, corner.y + kLabelSize * 0.875},
                    action_text(vtam, trace, node), kInk, kMemorySize);
        picture(node).draw(canvas, {corner.x + 4, corner.y + kLabelSize * 1.75 + 4});
      },
      [&](Id node) {
        return action_text(vtam, trace, node) +
               (trace.memory[node] == kNone
                    ? ""
                    : " " + vtam::memory_text(trace.memories, trace.memory[node]));
      },
      [&](Scene& drawn) {
        if (trace.run.stuck != kNone && trace.tests[trace.run.stuck] != MemoryTest::None)
          draw_failed_test(vtam, trace, drawn);
        return action_legend(vtam, trace);
      }};
  Scene scene = ranked_run_scene(trace.run, vtam.parts().states, accepted, &annotation);
  scene.caption = "Beside each state is its memory.";
  return scene;
}

Scene derivation_scene(const Derivation& derivation) {
  constexpr Id kMostSteps = 120;
  const auto& steps = derivation.steps;
  // From the conclusion backwards, so that a cut leaves out the earliest steps.
  VisitOrder shown;
  if (derivation.decisive != kNone) shown.add(derivation.decisive);
  for (Id step = count(steps);
       derivation.decisive == kNone && step-- > 0 && shown.size() < kMostSteps;)
    shown.add(step);
  Scene scene;
  scene.attributes = {{"ranksep", "0.3"}, {"nodesep", "0.2"}};
  for (Id at = 0; at < shown.size(); ++at) {
    const Id index = shown[at];
    const bool given = index < derivation.given;
    scene.add({{"label", fmt::format("{}. {}\n{}", index + 1, folded(steps[index].clause),
                                     folded(steps[index].reason))},
               {"tooltip", visible(steps[index].clause)},
               {"shape", "box"},
               {"fontsize", "11"},
               {"style", given ? "filled" : "filled,rounded"},
               {"penwidth", index == derivation.decisive ? "2.5" : "1"},
               {"fillcolor", index == derivation.decisive ? kYellow
                             : given                      ? kPaleGrey
                                                          : kPaleBlue}});
    for (const Id premise : steps[index].premises) {
      if (shown.size() < kMostSteps || shown.contains(premise)) {
        scene.edges.push_back({shown.add(premise), at, {{"color", kGrey}}});
      } else {
        scene.omission = fmt::format("Cut to the last {} steps.", kMostSteps);
      }
    }
  }
  scene.caption = "Square boxes are the rules as clauses; round ones are derived. So " +
                  derivation.conclusion + ".";
  return scene;
}

}  // namespace hedgerow::viz
