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
    /// The steps that start and finish it.
    Id opened = kNone;
    Id closed = kNone;
    /// The states that those steps lead to, where an automaton reads from left to right.
    std::string opening{};
    std::string closing{};
    /// Its node state, or its states in a bottom-up run.
    std::string note{};
  };
  /// The stacks of all steps share their cells, so a step names only its top one.
  struct Cell {
    std::string symbol;
    Id below;
  };
  /// A test of a VTAM: the two memories, the sign that holds between them, and the outcome.
  struct Comparison {
    Id left = kNone;
    Id right = kNone;
    const char* sign = "";
    std::string text{};
  };
  struct Step {
    std::string text;
    Id node = kNone;
    /// The ids of what is highlighted in the automaton's picture.
    std::vector<std::string> highlighted{};
    Id top = kNone;
    Id memory = kNone;
    /// The letters or events that are read by then. Two runs on one input keep in step by it.
    Id time = 0;
    Comparison comparison{};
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

/// Whether `input` is small enough to step through.
bool is_steppable(const Input& input);

/// `picture` is the automaton's scene. Throws LimitReached for an input too large to step through.
SteppedRun stepped_run_of(const Automaton& automaton, const Input& input, const Scene& picture,
                          Budget& budget);

}  // namespace hedgerow::viz
