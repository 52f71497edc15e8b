#include "legend.hpp"

#include <algorithm>

namespace hedgerow::viz {

void add_legend(Scene& scene, const std::vector<LegendEntry>& entries) {
  constexpr double kFontSize = 9;
  constexpr double kRowHeight = 20;
  constexpr double kBetween = 14;
  constexpr double kLeastRoom = 330;
  constexpr double kMostRoom = 760;
  if (!scene.placed || entries.empty()) return;
  const auto sample_width = [&](const LegendEntry& entry) {
    return Canvas::size_for(entry.sample, kFontSize).x;
  };
  const auto width_of = [&](const LegendEntry& entry) {
    return sample_width(entry) + 3 + text_width(entry.meaning, kFontSize) + kBetween;
  };
  struct Row {
    std::vector<LegendEntry> entries{};
    double width = -kBetween;
  };
  const double room = std::clamp(scene.size.x, kLeastRoom, kMostRoom);
  std::vector<Row> rows;
  double width = scene.size.x;
  for (const LegendEntry& entry : entries) {
    if (rows.empty() || rows.back().width + width_of(entry) > room) rows.emplace_back();
    rows.back().entries.push_back(entry);
    rows.back().width += width_of(entry);
    width = std::max(width, rows.back().width);
  }

  Canvas canvas(scene);
  canvas.move_right((width - scene.size.x) / 2);
  const std::size_t first = scene.nodes.size();
  double y = scene.size.y + 6;
  for (Row& row : rows) {
    y += kRowHeight;
    double x = (width - row.width) / 2;
    for (LegendEntry& entry : row.entries) {
      entry.appearance.font_size = kFontSize;
      canvas.box({x + sample_width(entry) / 2, y}, entry.sample, entry.appearance);
      canvas.text_from({x + sample_width(entry) + 3, y}, entry.meaning, kInk, kFontSize);
      x += width_of(entry);
    }
  }
  for (std::size_t at = first; at < scene.nodes.size(); ++at) scene.nodes[at].is_caption = true;
  scene.size.x = width;
}

}  // namespace hedgerow::viz
