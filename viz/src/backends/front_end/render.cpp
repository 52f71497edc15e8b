// The back end for a front end that runs Graphviz itself. It adds SVG, which the stepping page
// needs, to the back end of hedgerow::viz_dot.
#include "internal/requests/layout.hpp"
#include "scene.hpp"

namespace hedgerow::viz {

// dot_text/render.cpp, which the build compiles again under this name.
std::string render_dot_text(Scene scene, ImageFormat format);

std::string render(Scene scene, ImageFormat format) {
  if (format != ImageFormat::Svg) return render_dot_text(std::move(scene), format);
  return lay_out(render_dot_text(std::move(scene), ImageFormat::Dot), "svg");
}

}  // namespace hedgerow::viz
