// The pre/post plane. Seen from a node, its ancestors are up and to the left, its descendants down
// and to the right, what precedes it down and to the left, and what follows up and to the right.
#include <fmt/core.h>

#include <cmath>

#include "canvas.hpp"
#include "internal/documents.hpp"
#include "internal/text.hpp"
#include "label_pictures.hpp"
#include "lists.hpp"

namespace hedgerow::viz {
namespace {

using requests::AxisRegion;
using requests::Quadrant;

// 1, 2, 5, 10, 20 and so on: the first that needs at most ten ticks.
Id tick_distance(Id size) {
  for (Id power = 1;; power *= 10) {
    for (const Id factor : {1U, 2U, 5U}) {
      if (size / (power * factor) < 10) return power * factor;
    }
  }
}

bool overlap(const Box& a, const Box& b) {
  return 2 * std::abs(a.centre.x - b.centre.x) < a.size.x + b.size.x &&
         2 * std::abs(a.centre.y - b.centre.y) < a.size.y + b.size.y;
}

class PlaneDrawer {
 public:
  PlaneDrawer(const NodeList& marked, const std::optional<AxisRegion>& region)
      : marked_(marked), region_(region), outline_(marked.document()) {}

  Scene draw(Id partitions) {
    constexpr Id kMostLines = 64;
    // The lines go over the shading.
    scene_.attributes = {{"outputorder", "nodesfirst"}};
    if (region_) shade(*region_);
    const Id width = (size_ - 1) / std::max<Id>(partitions, 1) + 1;
    const bool too_fine = size_ / width > kMostLines;
    draw_grid(too_fine ? size_ : width);
    draw_ticks();
    for (const Role role : {Role::Other, Role::Context, Role::Marked}) draw_dots(role);
    const bool all_named = draw_names();
    scene_.caption = fmt::format("{} marked as squares; partitions are {} wide.",
                                 counted(marked_.size(), "node"), width);
    if (region_) scene_.caption += "\n" + explanation(*region_);
    if (!all_named) scene_.caption += "\nNames are shown where there is room.";
    if (too_fine) scene_.omission = "The partitions are too fine to show.";
    return std::move(scene_);
  }

 private:
  static constexpr double kSide = 480;
  static constexpr double kLeft = 84;
  static constexpr double kTop = 14;
  static constexpr double kNameSize = 9;
  enum class Role : std::uint8_t { Other, Context, Marked };
  struct Dot {
    Id node;
    Point at;
    Role role;
  };

  static std::string explanation(const AxisRegion& region) {
    if (region.contexts.empty()) return "The last step has no node to start from.";
    constexpr std::array kNames{"ancestors", "descendants", "preceding nodes", "following nodes"};
    return fmt::format(
        "The last step, {}, starts from {}, shown as diamonds. The region of their {} is shaded.",
        region.axis, counted(region.contexts.size(), "context node"),
        kNames.at(static_cast<std::size_t>(region.quadrant)));
  }

  [[nodiscard]] Point place(double pre, double post) const {
    return {kLeft + pre / size_ * kSide, kTop + kSide - post / size_ * kSide};
  }
  // Ranks in preorder start at 0, and in postorder at 1.
  [[nodiscard]] Point place_of(Id node) const {
    return place(ranks_.pre[node] + 0.5, ranks_.post[node] - 0.5);
  }

  // The union of the contexts' quadrants is a staircase. A quadrant that adds nothing is left out.
  void shade(const AxisRegion& region) {
    const bool right =
        region.quadrant == Quadrant::Descendants || region.quadrant == Quadrant::Following;
    const bool up =
        region.quadrant == Quadrant::Ancestors || region.quadrant == Quadrant::Following;
    const Point corner = place(right ? size_ : 0, up ? size_ : 0);
    const std::size_t contexts = region.contexts.size();
    double tallest = 0;
    for (std::size_t at = 0; at < contexts; ++at) {
      const Point from = place_of(region.contexts[right ? at : contexts - 1 - at]);
      const Point size{std::abs(corner.x - from.x), std::abs(corner.y - from.y)};
      if (size.y < tallest + 0.5) continue;
      tallest = size.y;
      canvas_.shape({(corner.x + from.x) / 2, (corner.y + from.y) / 2}, size, "box", kPaleOrange,
                    kPaleOrange);
    }
  }

  void rule(Point from, Point to) {
    // Named, so that the nodes are numbered alike under every compiler.
    const Box end = canvas_.anchor(to);
    canvas_.line(canvas_.anchor(from), from, end, to, {{"color", kGrey}, {"penwidth", "0.6"}});
    taken_.push_back({kNone,
                      {(from.x + to.x) / 2, (from.y + to.y) / 2},
                      {std::abs(from.x - to.x), std::abs(from.y - to.y)}});
  }

  void draw_grid(Id width) {
    for (Id at = 0; at < size_ + width; at += width) {
      rule(place(std::min(at, size_), 0), place(std::min(at, size_), size_));
      rule(place(0, std::min(at, size_)), place(size_, std::min(at, size_)));
    }
  }

  void draw_ticks() {
    constexpr double kTick = 4;
    constexpr double kBottom = kTop + kSide;
    for (Id rank = 0; rank <= size_; rank += tick_distance(size_)) {
      const std::string number = std::to_string(rank);
      const Point at = place(rank + 0.5, rank - 0.5);
      if (rank < size_) {
        rule({at.x, kBottom}, {at.x, kBottom + kTick});
        taken_.push_back(canvas_.text({at.x, kBottom + 12}, number, kInk, kNameSize));
      }
      if (rank == 0) continue;
      rule({kLeft - kTick, at.y}, {kLeft, at.y});
      taken_.push_back(canvas_.text({kLeft - 7 - text_width(number, kNameSize) / 2, at.y}, number,
                                    kInk, kNameSize));
    }
    const double widest = text_width(std::to_string(size_), kNameSize);
    canvas_.text({kLeft + kSide / 2, kBottom + 30}, "pre", kInk, kLabelSize);
    taken_.push_back(
        canvas_.text({kLeft - widest - 28, kTop + kSide / 2}, "post", kInk, kLabelSize));
  }

  [[nodiscard]] bool has_role(Id node, Role role) const {
    const bool is_context = region_ && contains(region_->contexts, node);
    if (role == Role::Context) return is_context;
    return contains(marked_.ids(), node) ? role == Role::Marked
                                         : role == Role::Other && !is_context;
  }

  // Nodes that would cover each other are drawn once.
  void draw_dots(Role role) {
    constexpr double kSpot = 4;
    constexpr auto kSpotsAcross = static_cast<std::size_t>((kLeft + kSide) / kSpot) + 1;
    std::vector<bool> drawn(kSpotsAcross * kSpotsAcross, false);
    for (Id node = 0; node < outline_.size(); ++node) {
      if (outline_.is_namespace(node) || !has_role(node, role)) continue;
      const Point at = place_of(node);
      auto spot = drawn.at(static_cast<std::size_t>(at.y / kSpot) * kSpotsAcross +
                           static_cast<std::size_t>(at.x / kSpot));
      if (spot) continue;
      spot = true;
      const char* colour = outline_.is_blank_text(node) ? kGrey : kBlue;
      taken_.push_back(role == Role::Marked ? canvas_.shape(at, {8, 8}, "square", kInk, kYellow)
                       : role == Role::Context
                           ? canvas_.shape(at, {13, 13}, "diamond", kVermilion, kVermilion)
                           : canvas_.shape(at, {4, 4}, "circle", colour, colour));
      scene_.nodes.back().attributes.emplace_back(
          "tooltip", visible(fmt::format("{} ({}, {})", outline_.label(node), ranks_.pre[node],
                                         ranks_.post[node])));
      dots_.push_back({node, at, role});
    }
  }

  // Tries the places around the dot, and gives whether one was free.
  bool draw_name(const Dot& dot) {
    const std::string name = brief(outline_.label(dot.node), 12);
    const Point size{text_width(name, kNameSize), kNameSize * 1.25};
    const double gap = dot.role == Role::Other && !region_ ? 3 : 7;
    const double x = size.x / 2 + gap;
    const double y = size.y / 2 + gap;
    for (const Point away :
         {Point{x, 0}, Point{-x, 0}, Point{0, -y}, Point{0, y}, Point{x, size.y / 2},
          Point{-x, -size.y / 2}, Point{x, -size.y / 2}, Point{-x, size.y / 2}}) {
      const Box room{kNone, {dot.at.x + away.x, dot.at.y + away.y}, size};
      if (std::any_of(taken_.begin(), taken_.end(),
                      [&](const Box& other) { return overlap(room, other); }))
        continue;
      taken_.push_back(canvas_.text(room.centre, name, kInk, kNameSize));
      return true;
    }
    return false;
  }

  // The marked nodes choose first. In a crowd, a name could not be matched with its dot.
  bool draw_names() {
    constexpr Id kMostNodesAllNamed = 150;
    constexpr std::size_t kMostNames = 150;
    std::stable_sort(dots_.begin(), dots_.end(),
                     [](const Dot& a, const Dot& b) { return a.role > b.role; });
    std::vector<bool> seen(outline_.size(), false);
    std::size_t tried = 0;
    bool all = size_ <= kMostNodesAllNamed;
    for (const Dot& dot : dots_) {
      if (seen[dot.node] || outline_.is_blank_text(dot.node)) continue;
      seen[dot.node] = true;
      if (dot.role == Role::Other && size_ > kMostNodesAllNamed) break;
      if (++tried > kMostNames || !draw_name(dot)) all = false;
    }
    return all;
  }

  const NodeList& marked_;
  const std::optional<AxisRegion>& region_;
  xml::DocumentOutline outline_;
  xml::DocumentOutline::Numbers ranks_ = outline_.numbers();
  Id size_ = ranks_.post[0];
  Scene scene_;
  Canvas canvas_{scene_};
  std::vector<Dot> dots_;
  // What a name must keep clear of.
  std::vector<Box> taken_;
};

}  // namespace

Scene plane_scene(const NodeList& marked, Id partitions, const std::optional<AxisRegion>& region) {
  return PlaneDrawer(marked, region).draw(partitions);
}

}  // namespace hedgerow::viz
