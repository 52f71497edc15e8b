// A scene as TikZ that a person can edit. It needs no Graphviz, only its output.
#pragma once

#include "scene.hpp"

namespace hedgerow::viz {

/// A LaTeX file that compiles alone and can be given to `\input`. `scene` must not have been
/// through `add_captions`. Unless it is placed, `plain_layout` is Graphviz's `plain` output for its
/// DOT.
std::string tikz_of(const Scene& scene, const std::string& plain_layout);

}  // namespace hedgerow::viz
