// A run on a tree: each node between the states after its two events, and over its node state.
#include <fmt/core.h>

#include <map>
#include <numeric>

#include "lists.hpp"
#include "nested_runs.hpp"
#include "tree_layout.hpp"

namespace hedgerow::viz {
namespace {

constexpr std::size_t kMostEvents = 120;

class TreeRun {
 public:
  TreeRun(const NestedRun& run, bool with_steps)
      : run_(run),
        window_(run.length(), run.accepted ? 0 : run.read(), kMostEvents),
        nodes_(nodes_in_view(run.trace.word, window_)),
        with_steps_(with_steps),
        beside_(with_steps ? 16 : 4) {}

  Scene draw() {
    std::vector<NodeExtent> extents;
    for (const NodeInView& node : nodes_) {
      const double half = core_width(node) / 2;
      extents.push_back({node.parent, half + room_for(node.open), half + room_for(node.close),
                         kLabelHeight + kStateHeight});
    }
    const bool from_start = window_.begin == 0;
    const double start_width = Canvas::size_for(run_.state_after(0), kStateSize).x;
    if (from_start) extents[0].left += start_width + kStartGap;
    std::vector<Point> points = lay_out(extents, with_steps_ ? Point{26, 52} : Point{14, 30});
    for (Point& point : points) point.y += with_steps_ ? 26 : 0;
    for (Id node = 0; node < nodes_.size(); ++node) draw_node(nodes_[node], points[node]);
    if (from_start) {
      const Point at{points[0].x - extents[0].left + start_width / 2,
                     points[0].y + kLabelHeight / 2};
      states_[0] = canvas_.box(at, run_.state_after(0), run_.appearance_after(0, kPlainState));
      if (!with_steps_) step(0, 1, kGrey, "solid");
    }
    for (Id node = 0; with_steps_ && node < nodes_.size(); ++node) draw_steps(node);
    add_legend(scene_, legend());
    if (window_.end - window_.begin < run_.length()) {
      scene_.omission = fmt::format("Cut to events {} to {} of {}; dashed nodes go on outside.",
                                    window_.begin + 1, window_.end, run_.length());
    }
    return std::move(scene_);
  }

 private:
  static constexpr double kLabelHeight = kLabelSize * 1.75;
  static constexpr double kStateHeight = kStateSize * 1.75;
  static constexpr double kStartGap = 26;

  [[nodiscard]] std::vector<LegendEntry> legend() const {
    std::vector<LegendEntry> entries;
    if (window_.begin == 0 && !run_.trace.states.empty())
      entries.push_back({kPlainState, "initial state"});
    if (run_.read() > 0) {
      entries.insert(entries.end(),
                     {{kOpenState, "left: state after opening"},
                      {kCloseState, "right: state after closing"},
                      {kNodeState, with_steps_ ? "below: node state" : "below: stack symbol"}});
    }
    if (shows_selecting_state_) entries.push_back({kSelectingState, "selecting state"});
    explain_end(run_, window_, entries);
    return entries;
  }

  [[nodiscard]] std::string_view node_state(const NodeInView& node) const {
    const Id event = node.open == kNone ? node.close : node.open;
    const Id symbol = event < run_.read() ? run_.trace.symbols[event] : kNone;
    return symbol == kNone ? "" : run_.symbols[symbol];
  }

  [[nodiscard]] double core_width(const NodeInView& node) const {
    return std::max(Canvas::size_for(run_.trace.word.labels[node.label], kLabelSize).x,
                    Canvas::size_for(node_state(node), kStateSize).x);
  }

  [[nodiscard]] double room_for(Id event) const {
    if (event == kNone || run_.state_after(event + 1).empty()) return 0;
    return Canvas::size_for(run_.state_after(event + 1), kStateSize).x + beside_;
  }

  void draw_node(const NodeInView& node, Point top) {
    const double width = core_width(node);
    Appearance appearance =
        node.open != kNone && node.open > run_.read() ? kUnreached : Appearance{};
    appearance.style = node.open == kNone || node.close == kNone ? "filled,dashed" : "filled";
    const Point centre{top.x, top.y + kLabelHeight / 2};
    const Box label = canvas_.box(centre, run_.trace.word.labels[node.label], appearance, width);
    feet_.push_back(node_state(node).empty()
                        ? label
                        : canvas_.box({top.x, top.y + kLabelHeight + kStateHeight / 2},
                                      node_state(node), kNodeState, width));
    if (node.parent != kNone) {
      const Box& parent = feet_[node.parent];
      canvas_.line(parent, parent.bottom(), label, top,
                   {{"color", with_steps_ ? kGrey : appearance.line}});
    }
    for (const Id event : {node.open, node.close}) {
      if (room_for(event) == 0) continue;
      const bool opens = event == node.open;
      const double away = (width + room_for(event) + beside_) / 2;
      const bool selects = opens && run_.selects_after(event + 1);
      shows_selecting_state_ = shows_selecting_state_ || selects;
      const Appearance& usual = selects ? kSelectingState : opens ? kOpenState : kCloseState;
      states_[event + 1] =
          canvas_.box({centre.x + (opens ? -away : away), centre.y}, run_.state_after(event + 1),
                      run_.appearance_after(event + 1, usual));
    }
  }

  void step(std::size_t from, std::size_t to, const char* colour, const char* style,
            double bend = 0) {
    if (!states_.contains(from) || !states_.contains(to)) return;
    canvas_.arrow(states_[from], states_[to], {{"color", colour}, {"style", style}}, bend);
  }

  void draw_steps(Id index) {
    const NodeInView& node = nodes_[index];
    if (node.open != kNone) step(node.open, node.open + 1, kBlue, "solid");
    if (node.close == kNone || node.close >= run_.read()) return;
    if (states_.contains(node.close)) {
      canvas_.arrow(states_[node.close], feet_[index],
                    {{"color", kGreen}, {"style", "dotted"}, {"penwidth", "1.6"}},
                    node.close == node.open + 1 ? -16 : 0);
    }
    canvas_.arrow(feet_[index], states_[node.close + 1],
                  {{"color", kVermilion}, {"style", "dashed"}}, -16);
    if (node.open == kNone || !states_.contains(node.open)) return;
    const bool level = states_[node.open].centre.y == states_[node.close + 1].centre.y;
    const Box& from = states_[node.open];
    const Box& to = states_[node.close + 1];
    const double peak = to.top().y - (level ? 28 : 24);
    canvas_.curve(
        from, to,
        {level ? from.top() : from.bottom(), {from.centre.x, peak}, {to.centre.x, peak}, to.top()},
        {{"color", kVermilion}, {"style", "dashed"}}, true);
  }

  const NestedRun& run_;
  Window window_;
  std::vector<NodeInView> nodes_;
  bool with_steps_;
  double beside_;
  bool shows_selecting_state_ = false;
  Scene scene_;
  Canvas canvas_{scene_};
  // The lowest box of each node, and the box of the state after each number of events.
  std::vector<Box> feet_;
  std::map<std::size_t, Box> states_;
};

}  // namespace

bool NestedRun::selects_after(std::size_t letters) const {
  if (selection == nullptr || letters >= trace.states.size()) return false;
  return std::any_of(selection->begin(), selection->end(), [&](const std::vector<Id>& tuple) {
    return std::find(tuple.begin(), tuple.end(), trace.states[letters]) != tuple.end();
  });
}

void explain_end(const NestedRun& run, Window window, std::vector<LegendEntry>& legend) {
  if (run.trace.states.size() <= run.length()) {
    legend.push_back(
        {kFailure, run.trace.states.empty() ? "no initial state" : "no rule applies", kCross});
  } else if (window.end == run.length()) {
    legend.push_back({run.appearance_after(run.length(), {kGrey}),
                      run.accepted ? "last state: accepts" : "last state: does not accept"});
  }
}

std::vector<NodeInView> nodes_in_view(const NestedWord& events, Window window) {
  // First the nodes that were opened before the window, outermost first.
  std::vector<NodeInView> nodes;
  std::size_t depth = 0;
  for (std::size_t at = window.begin; at < window.end; ++at) {
    const Letter letter = events.letters[at];
    if (letter.sort == Sort::Return && depth == 0)
      nodes.push_back({kNone, letter.id, kNone, kNone});
    depth = letter.sort == Sort::Call ? depth + 1 : depth - std::min<std::size_t>(depth, 1);
  }
  std::reverse(nodes.begin(), nodes.end());
  std::vector<Id> open(nodes.size());
  std::iota(open.begin(), open.end(), Id{0});
  for (Id node = 1; node < nodes.size(); ++node) nodes[node].parent = node - 1;
  for (auto at = static_cast<Id>(window.begin); at < window.end; ++at) {
    const Letter letter = events.letters[at];
    if (letter.sort == Sort::Call) {
      nodes.push_back({open.empty() ? kNone : open.back(), letter.id, at, kNone});
      open.push_back(count(nodes) - 1);
    } else {
      nodes[open.back()].close = at;
      open.pop_back();
    }
  }
  return nodes;
}

Scene tree_run_scene(const NestedRun& run, bool with_steps) {
  return TreeRun(run, with_steps).draw();
}

}  // namespace hedgerow::viz
