// The key under a placed picture, which says what its colours and outlines mean.
#pragma once

#include "canvas.hpp"

namespace hedgerow::viz {

struct LegendEntry {
  Appearance appearance;
  std::string meaning;
  /// What the sample box holds.
  std::string sample{};
};

/// Draws a sample of each entry with its meaning, in rows under all that `scene` has. They
/// count as its caption.
void add_legend(Scene& scene, const std::vector<LegendEntry>& entries);

}  // namespace hedgerow::viz
