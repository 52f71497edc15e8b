#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// A page with just the picture.
std::string picture_page(const Scene& scene);

}  // namespace hedgerow::viz
