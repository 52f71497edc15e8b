// A picture as plain data, on its way to a back end.
#pragma once

#include <string>
#include <utility>
#include <vector>

#include "hedgerow/viz/diagram.hpp"

namespace hedgerow::viz {

/// Okabe and Ito's colours, which colour-blind readers can tell apart. No meaning rests on colour
/// alone: line styles, shapes or words repeat it.
inline constexpr const char* kBlue = "#0072B2";
inline constexpr const char* kVermilion = "#D55E00";
inline constexpr const char* kGreen = "#007F5D";
inline constexpr const char* kInk = "#222222";
inline constexpr const char* kGrey = "#8C8C8C";
inline constexpr const char* kPaleBlue = "#E1F0F9";
inline constexpr const char* kPaleOrange = "#FBE8D9";
inline constexpr const char* kPaleGreen = "#DFF3EC";
inline constexpr const char* kPaleGrey = "#F2F2F2";
inline constexpr const char* kYellow = "#F0E442";

/// Graphviz attributes. The values of "label" and "tooltip" are plain text, in lines.
using Attributes = std::vector<std::pair<std::string, std::string>>;

/// In points, with y growing downwards.
struct Point {
  double x = 0;
  double y = 0;
};

struct Scene {
  struct Node {
    Attributes attributes;
    Point at{};
    /// The index among `panels` of the frame around it, or kNone.
    Id panel = kNone;
  };
  struct Edge {
    Id from;
    Id to;
    Attributes attributes;
    /// In a placed scene: cubic Bézier pieces, and whether an arrowhead ends them.
    std::vector<Point> curve{};
    bool arrow = false;
  };

  /// Whether the nodes and edges have their places already. Otherwise `dot` lays them out.
  bool placed = false;
  /// The extent of a placed scene, from the origin.
  Point size{};
  Attributes attributes{};
  std::string title{};
  std::string caption{};
  std::string omission{};
  std::vector<Node> nodes{};
  std::vector<Edge> edges{};
  /// The captions of framed groups of nodes.
  std::vector<std::string> panels{};

  /// In a hypergraph, the node that shows each rule, or kNone.
  std::vector<Id> box_of_rule{};

  Id add(Attributes node, Point at = {}) {
    nodes.push_back({std::move(node), at});
    return static_cast<Id>(nodes.size() - 1);
  }
};

/// A name as one line, with control characters made visible.
std::string visible(std::string_view name);

/// A name that is short enough for a label.
std::string brief(std::string_view name, std::size_t characters = 18);

/// `text`, broken into lines at spaces.
std::string wrapped(std::string_view text, std::size_t columns);

/// Roughly the width of the longest line of `text` at the font size `size`.
double text_width(std::string_view text, double size);

/// Two scenes as one, each with its own title and caption.
Scene side_by_side(Scene left, Scene right);

/// Turns the title, caption and omission into something that is drawn.
void add_captions(Scene& scene);

/// The bytes of a file in any format but HTML. Each back end defines this, and a program links one.
std::string render(Scene scene, ImageFormat format);

}  // namespace hedgerow::viz
