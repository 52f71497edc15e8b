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

/// Rules in rows and columns. All its text is ready to be shown.
struct Table {
  struct Cell {
    std::string text{};
    /// The rules that end in this cell, by their index in the automaton.
    std::vector<Id> rules{};
  };
  /// Its first row has the headings, and all rows are equally long.
  struct Block {
    std::vector<std::vector<Cell>> rows{};
    /// Whether the first column has headings too.
    bool is_matrix = false;
  };

  /// Blocks side by side, and such bands one under the other.
  std::vector<std::vector<Block>> bands{};
  /// Lines under the blocks, such as the final states. They are no part of the caption.
  std::string footer{};
};

struct Scene {
  struct Node {
    Attributes attributes;
    Point at{};
    /// The index among `panels` of the frame around it, or kNone.
    Id panel = kNone;
    /// Whether `add_captions` made it.
    bool is_caption = false;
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
  /// If the nodes draw a table, that table, for formats that have tables of their own.
  Table table{};
  /// Whether the title, caption and omission stay out of the picture.
  bool bare = false;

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

/// Makes the scene bare, and takes out the captions that its parts have.
void remove_captions(Scene& scene);

/// The last value of `key`, or an empty text.
std::string_view value_of(const Attributes& attributes, std::string_view key);

/// The bytes of a file in any format but HTML. For TikZ, it is the layout that `tikz_of` takes.
/// Each back end defines this, and a program links one.
std::string render(Scene scene, ImageFormat format);

}  // namespace hedgerow::viz
