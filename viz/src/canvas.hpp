// Draws on a placed scene, for pictures whose geometry has a meaning that `dot` does not know.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

inline constexpr double kLabelSize = 14;
inline constexpr double kStateSize = 11;

/// The colours, font size and outline of a box.
struct Appearance {
  const char* line = kInk;
  const char* fill = "white";
  const char* text = kInk;
  double font_size = kLabelSize;
  const char* style = "filled,rounded";
  double pen = 1;
};

/// A drawn box, which lines can start and end at.
struct Box {
  Id node = kNone;
  Point centre{};
  Point size{};

  [[nodiscard]] Point top() const { return {centre.x, centre.y - size.y / 2}; }
  [[nodiscard]] Point bottom() const { return {centre.x, centre.y + size.y / 2}; }
  /// Where the line from the centre to `target` leaves the box.
  [[nodiscard]] Point border_towards(Point target) const;
};

class Canvas {
 public:
  explicit Canvas(Scene& scene) : scene_(scene) { scene.placed = true; }

  /// The size of a box for `name`, which is shortened if it is long.
  static Point size_for(std::string_view name, double font_size);

  /// A box around `name`, which has the full name as its tooltip.
  Box box(Point centre, std::string_view name, const Appearance& appearance,
          double least_width = 0);
  /// Text as it is given, with no box.
  Box text(Point centre, const std::string& lines, const char* colour, double font_size);
  /// One line of text that starts at about `left`.
  Box text_from(Point left, const std::string& line, const char* colour, double font_size);
  /// A filled shape of Graphviz's, with no text.
  Box shape(Point centre, Point size, const char* name, const char* line, const char* fill);
  /// An invisible end for a line.
  Box anchor(Point at);

  /// `points` are the cubic Bézier pieces of the line.
  void curve(const Box& from, const Box& to, std::vector<Point> points, Attributes appearance,
             bool arrow = false);
  void line(const Box& from, Point start, const Box& to, Point end, Attributes appearance);
  /// From border to border, pulled sideways by `bend`.
  void arrow(const Box& from, const Box& to, Attributes appearance, double bend = 0);

  /// Moves all that is drawn so far. Boxes that were given out keep their old places.
  void move_right(double distance);

 private:
  Box place(Point centre, Point size, Attributes attributes);

  Scene& scene_;
};

}  // namespace hedgerow::viz
