// The places of a scene's nodes and edges, whether they are its own or Graphviz's.
#pragma once

#include <optional>

#include "scene.hpp"

namespace hedgerow::viz {

/// In points, with y growing upwards. Its nodes and edges are in the order of the scene's.
struct Geometry {
  struct Node {
    Point centre{};
    Point size{};
  };
  struct Edge {
    /// Cubic Bézier pieces. It is empty for an edge that is not drawn.
    std::vector<Point> curve{};
    std::optional<Point> label{};
  };

  Point size{};
  std::vector<Node> nodes{};
  std::vector<Edge> edges{};

  void scale(double factor);
};

/// `plain` is Graphviz's output for the scene's DOT in the format of that name. A placed scene does
/// not need it. Throws Error if it is not a layout of this scene.
Geometry geometry_of(const Scene& scene, const std::string& plain);

/// A number as DOT writes it, or `otherwise` for an empty text.
double number_in(std::string_view text, double otherwise = 0);

}  // namespace hedgerow::viz
