// A run as the list of steps that the HTML viewer shows one at a time.
#pragma once

#include "hedgerow/viz/diagram.hpp"

namespace hedgerow::viz {

/// Indices that refer to nothing are kNone.
struct SteppedRun {
  /// A node of the input, or a letter of a word.
  struct Node {
    std::string label;
    Id parent;
    /// The steps that start and finish it, and what is written beside it from then on.
    Id opened = kNone;
    Id closed = kNone;
    std::string note{};
  };
  /// The stacks of all steps share their cells, so a step names only its top one.
  struct Cell {
    std::string symbol;
    Id below;
  };
  struct Step {
    std::string text;
    Id node = kNone;
    /// The ids of what is highlighted in the automaton's picture.
    std::vector<std::string> highlighted{};
    Id top = kNone;
    Id memory = kNone;
  };

  bool accepted = false;
  /// The heading over the stack or the memory.
  const char* store_name = "Stack";
  /// In document order.
  std::vector<Node> nodes;
  std::vector<Cell> stack;
  Tree memories;
  /// The last one is the verdict.
  std::vector<Step> steps;
};

/// `picture` is the automaton's scene. Throws LimitReached for an input too large to step through.
SteppedRun stepped_run_of(const Automaton& automaton, const Input& input, const Scene& picture,
                          Budget& budget);

}  // namespace hedgerow::viz
