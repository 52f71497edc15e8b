// A run on a nested word: states and letters on a line, under the nesting arcs.
#include <fmt/core.h>

#include "lists.hpp"
#include "nested_runs.hpp"

namespace hedgerow::viz {
namespace {

constexpr std::size_t kMostLetters = 40;
constexpr double kRise = 28;

/// An end that is pending, or outside the window, is kNone.
struct Arc {
  Id call;
  Id ret;
  /// One more than the highest arc under it.
  Id level;
};

std::vector<Arc> arcs_in(const NestedWord& word, Window window) {
  std::vector<Arc> arcs;
  std::vector<Arc> open{{kNone, kNone, 0}};
  const auto finish = [&](Id ret) {
    const Arc arc{open.back().call, ret, open.back().level + 1};
    if (open.size() > 1) open.pop_back();
    open.back().level = std::max(open.back().level, arc.level);
    arcs.push_back(arc);
  };
  for (auto at = static_cast<Id>(window.begin); at < window.end; ++at) {
    if (word.letters[at].sort == Sort::Call) open.push_back({at, kNone, 0});
    if (word.letters[at].sort == Sort::Return) finish(at);
  }
  while (open.size() > 1) finish(kNone);
  return arcs;
}

void draw_arc(Canvas& canvas, const NestedRun& run, const Arc& arc, const Box& call, const Box& ret,
              double y) {
  const Point a = arc.call == kNone ? call.centre : call.top();
  const Point b = arc.ret == kNone ? ret.centre : ret.top();
  const double turn = std::min(22.0, (b.x - a.x) / 2);
  const Point first{a.x + turn, y};
  const Point last{b.x - turn, y};
  const bool pending = arc.call == kNone || arc.ret == kNone;
  const Id letter = arc.call == kNone ? arc.ret : arc.call;
  const bool reached = letter < run.read();
  canvas.curve(call, ret, {a, {a.x, y}, {a.x, y}, first, first, last, last, {b.x, y}, {b.x, y}, b},
               {{"color", reached ? kGreen : kGrey}, {"style", pending ? "dashed" : "solid"}});
  if (!reached) return;
  const Id symbol = run.trace.symbols[letter];
  canvas.box({(a.x + b.x) / 2, y}, symbol == kNone ? "⊥" : run.symbols[symbol], kNodeState);
}

std::vector<LegendEntry> word_legend(const NestedRun& run, Window window, bool has_arcs) {
  std::vector<LegendEntry> entries{{kPlainState, "state"}};
  if (has_arcs) {
    entries.insert(entries.end(), {{{"white", "white", kBlue}, "call", "⟨…"},
                                   {{"white", "white", kVermilion}, "return", "…⟩"},
                                   {kNodeState, "on an arc: stack symbol"}});
  }
  explain_end(run, window, entries);
  return entries;
}

}  // namespace

Scene word_run_scene(const NestedRun& run) {
  const NestedWord& word = run.trace.word;
  const Window window(run.length(), run.accepted ? 0 : run.read(), kMostLetters);
  const std::vector<Arc> arcs = arcs_in(word, window);
  Id levels = 0;
  for (const Arc& arc : arcs) levels = std::max(levels, arc.level);
  const double letters_y = levels * kRise + 12;
  const double states_y = letters_y + 18;

  Scene scene;
  Canvas canvas(scene);
  double x = 0;
  const auto draw_state = [&](std::size_t after) {
    const std::string_view name = run.state_after(after);
    const double width = name.empty() ? 2 : Canvas::size_for(name, kStateSize).x;
    const Point centre{std::exchange(x, x + width) + width / 2, states_y};
    return name.empty() ? canvas.anchor(centre)
                        : canvas.box(centre, name, run.appearance_after(after, kPlainState));
  };
  Box state = draw_state(window.begin);
  std::vector<Box> letters;
  for (std::size_t at = window.begin; at < window.end; ++at) {
    const Sort sort = word.letters[at].sort;
    const std::string_view label = word.labels[word.letters[at].id];
    const std::string text =
        (sort == Sort::Call ? "⟨" : "") + brief(label) + (sort == Sort::Return ? "⟩" : "");
    const char* by_sort = sort == Sort::Call ? kBlue : sort == Sort::Return ? kVermilion : kInk;
    const char* colour = at > run.read() ? kGrey : by_sort;
    const double width = std::max(36.0, text_width(text, kLabelSize) + 10);
    letters.push_back(canvas.text({std::exchange(x, x + width) + width / 2, letters_y + 4}, text,
                                  colour, kLabelSize));
    scene.nodes.back().attributes.emplace_back("tooltip", visible(label));
    const Box next = draw_state(at + 1);
    canvas.arrow(std::exchange(state, next), next, {{"color", colour}});
  }
  for (const Arc& arc : arcs) {
    const double y = letters_y - arc.level * kRise;
    draw_arc(canvas, run, arc,
             arc.call == kNone ? canvas.anchor({0, y}) : letters[arc.call - window.begin],
             arc.ret == kNone ? canvas.anchor({x + 8, y}) : letters[arc.ret - window.begin], y);
  }
  add_legend(scene, word_legend(run, window, !arcs.empty()));
  if (window.end - window.begin < run.length()) {
    scene.omission = fmt::format("Cut to letters {} to {} of {}; dashed arcs may end outside.",
                                 window.begin + 1, window.end, run.length());
  }
  return scene;
}

}  // namespace hedgerow::viz
