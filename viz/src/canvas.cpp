#include "canvas.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace hedgerow::viz {
namespace {

std::string inches(double points) {
  return fmt::format("{:.3f}", points / 72);
}

Point between(Point a, Point b, double share) {
  return {a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share};
}

}  // namespace

Point Box::border_towards(Point target) const {
  const double reach = std::max(std::abs(target.x - centre.x) / (size.x / 2 + 1),
                                std::abs(target.y - centre.y) / (size.y / 2 + 1));
  return reach <= 1 ? centre : between(centre, target, 1 / reach);
}

Point Canvas::size_for(std::string_view name, double font_size) {
  const double height = font_size * 1.75;
  return {std::max(height, text_width(brief(name), font_size) + font_size * 0.9), height};
}

Box Canvas::place(Point centre, Point size, Attributes attributes) {
  attributes.insert(attributes.end(),
                    {{"fixedsize", "true"}, {"width", inches(size.x)}, {"height", inches(size.y)}});
  scene_.size = {std::max(scene_.size.x, centre.x + size.x / 2),
                 std::max(scene_.size.y, centre.y + size.y / 2)};
  return {scene_.add(std::move(attributes), centre), centre, size};
}

Box Canvas::box(Point centre, std::string_view name, const Appearance& appearance,
                double least_width) {
  Point size = size_for(name, appearance.font_size);
  size.x = std::max(size.x, least_width);
  return place(centre, size,
               {{"label", brief(name)},
                {"tooltip", visible(name)},
                {"shape", "box"},
                {"style", appearance.style},
                {"color", appearance.line},
                {"fillcolor", appearance.fill},
                {"fontcolor", appearance.text},
                {"fontsize", fmt::format("{}", appearance.font_size)},
                {"penwidth", fmt::format("{}", appearance.pen)}});
}

Box Canvas::text(Point centre, const std::string& lines, const char* colour, double font_size) {
  const auto rows = static_cast<double>(std::count(lines.begin(), lines.end(), '\n') + 1);
  return place(centre, {text_width(lines, font_size), rows * font_size * 1.25},
               {{"label", lines},
                {"shape", "plaintext"},
                {"fontcolor", colour},
                {"fontsize", fmt::format("{}", font_size)}});
}

Box Canvas::text_from(Point left, const std::string& line, const char* colour, double font_size) {
  return text({left.x + text_width(line, font_size) / 2, left.y}, line, colour, font_size);
}

Box Canvas::shape(Point centre, Point size, const char* name, const char* line, const char* fill) {
  return place(centre, size,
               {{"shape", name}, {"style", "filled"}, {"color", line}, {"fillcolor", fill}});
}

void Canvas::move_right(double distance) {
  for (Scene::Node& node : scene_.nodes) node.at.x += distance;
  for (Scene::Edge& edge : scene_.edges) {
    for (Point& point : edge.curve) point.x += distance;
  }
  scene_.size.x += distance;
}

Box Canvas::anchor(Point at) {
  return place(at, {1, 1}, {{"label", ""}, {"shape", "point"}, {"style", "invis"}});
}

void Canvas::curve(const Box& from, const Box& to, std::vector<Point> points, Attributes appearance,
                   bool arrow) {
  scene_.edges.push_back({from.node, to.node, std::move(appearance), std::move(points), arrow});
}

void Canvas::line(const Box& from, Point start, const Box& to, Point end, Attributes appearance) {
  curve(from, to, {start, between(start, end, 0.3), between(start, end, 0.7), end},
        std::move(appearance));
}

void Canvas::arrow(const Box& from, const Box& to, Attributes appearance, double bend) {
  const Point along{to.centre.x - from.centre.x, to.centre.y - from.centre.y};
  const double pull = bend / std::max(1.0, std::hypot(along.x, along.y));
  const auto control = [&](double share) {
    const Point on_line = between(from.centre, to.centre, share);
    return Point{on_line.x + along.y * pull, on_line.y - along.x * pull};
  };
  const Point start = from.border_towards(bend == 0 ? to.centre : control(0.2));
  const Point end = to.border_towards(bend == 0 ? from.centre : control(0.8));
  curve(from, to,
        {start, bend == 0 ? between(start, end, 0.2) : control(0.2),
         bend == 0 ? between(start, end, 0.4) : control(0.8), end},
        std::move(appearance), true);
}

}  // namespace hedgerow::viz
