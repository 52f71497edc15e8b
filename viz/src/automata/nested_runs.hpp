#pragma once

#include "canvas.hpp"
#include "hedgerow/nested/sta.hpp"
#include "hedgerow/nested/trace.hpp"
#include "legend.hpp"

namespace hedgerow::viz {

inline constexpr Appearance kOpenState{kBlue, kPaleBlue, kInk, kStateSize};
inline constexpr Appearance kCloseState{kVermilion, kPaleOrange, kInk, kStateSize};
inline constexpr Appearance kPlainState{kGrey, kPaleGrey, kInk, kStateSize};
inline constexpr Appearance kNodeState{kGreen, kPaleGreen, kInk, kStateSize, "filled"};
inline constexpr Appearance kSelectingState{kBlue, kYellow, kInk, kStateSize, "filled,rounded", 2};
inline constexpr Appearance kFailure{kInk, kInk, "white", kStateSize};
inline constexpr Appearance kUnreached{kGrey, "white", kGrey};
inline constexpr const char* kCross = "✗";

struct NestedRun {
  const NestedTrace& trace;
  const Names& states;
  const Names& symbols;
  bool accepted;
  /// The automaton's query, if it is of a kind that has one.
  const Selection* selection = nullptr;

  /// The letters that were read.
  [[nodiscard]] std::size_t read() const { return trace.symbols.size(); }
  [[nodiscard]] std::size_t length() const { return trace.word.letters.size(); }
  /// The state after the first `letters`; a cross just after the run died, and then nothing.
  [[nodiscard]] std::string_view state_after(std::size_t letters) const {
    if (letters < trace.states.size()) return states[trace.states[letters]];
    return letters == trace.states.size() ? kCross : "";
  }
  /// The appearance of that state, given the one that it has on an ordinary run.
  [[nodiscard]] Appearance appearance_after(std::size_t letters, Appearance usual) const {
    if (letters == trace.states.size()) return kFailure;
    if (letters == length()) usual.pen = 2.5;
    if (letters == length() && !accepted) usual.style = "filled,rounded,dashed";
    return usual;
  }
  /// Whether the state after the first `letters` is one of the query's.
  [[nodiscard]] bool selects_after(std::size_t letters) const;
};

/// A stretch of at most `most` of `length` places, around `focus`.
struct Window {
  Window(std::size_t length, std::size_t focus, std::size_t most)
      : begin(std::min(focus - std::min(focus, most * 3 / 4), length - std::min(length, most))),
        end(std::min(length, begin + most)) {}

  std::size_t begin;
  std::size_t end;
};

/// The entry of a legend for the last state or the cross, if `window` shows that.
void explain_end(const NestedRun& run, Window window, std::vector<LegendEntry>& legend);

/// One node with an event in a window. An event outside it is kNone.
struct NodeInView {
  Id parent;
  Id label;
  Id open;
  Id close;
};

/// The nodes that `window` sees of `events`, which are a tree's, in document order.
std::vector<NodeInView> nodes_in_view(const NestedWord& events, Window window);

/// `with_steps` adds the down, up and side arrows of a PFA.
Scene tree_run_scene(const NestedRun& run, bool with_steps);
Scene word_run_scene(const NestedRun& run);

}  // namespace hedgerow::viz
