// A run as the frames that the viewer steps through.
#pragma once

#include "hedgerow/viz/diagram.hpp"

namespace hedgerow::viz {

/// Indices that refer to nothing are kNone.
struct Film {
  /// A node of the input, or a letter of a word.
  struct Node {
    std::string label;
    Id parent;
    /// The steps that start and finish it, and what is written beside it from then on.
    Id opened = kNone;
    Id closed = kNone;
    std::string note{};
  };
  struct Cell {
    std::string symbol;
    Id below;
  };
  struct Step {
    std::string text;
    Id node = kNone;
    /// The ids of what lights up in the automaton's picture.
    std::vector<std::string> lit{};
    Id top = kNone;
    Id memory = kNone;
  };

  bool accepted = false;
  const char* store_name = "Stack";
  /// In document order.
  std::vector<Node> nodes;
  std::vector<Cell> stack;
  Tree memories;
  /// The last one is the verdict.
  std::vector<Step> steps;
};

/// `picture` is the automaton's scene.
Film film_of(const Automaton& automaton, const Input& input, const Scene& picture, Budget& budget);

}  // namespace hedgerow::viz
