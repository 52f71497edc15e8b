// From a report's picture to an image. viz defines these functions, and the library never calls
// them.
#pragma once

#include <optional>
#include <string>

#include "internal/requests/picture.hpp"

namespace hedgerow {
class Diagram;
struct DrawOptions;
}  // namespace hedgerow

namespace hedgerow::viz {

/// Draws any picture.
Diagram draw_picture(const requests::Picture& picture, Budget& budget);

/// The same without XML. It must not be given a DocumentPicture.
Diagram draw_automata_picture(const requests::Picture& picture, Budget& budget);

/// Draws an automaton as `options` ask, with the picture's own note.
Diagram draw_rules(const requests::AutomatonPicture& picture, DrawOptions options, Budget& budget);

/// For a front end that runs Graphviz itself: the DOT of what an SVG would show, which may be a
/// table. It must not be given a DocumentPicture.
std::string page_dot(const requests::Picture& picture, Budget& budget);

/// The same picture as TikZ. `plain_layout` is Graphviz's output for that DOT, in the format
/// `plain`.
std::string page_tikz(const requests::Picture& picture, const std::string& plain_layout,
                      Budget& budget);

/// An HTML page that steps through the picture, if it is one that has steps.
std::optional<std::string> stepping_page(const requests::Picture& picture, Budget& budget);

/// An HTML page with all changes, if the picture is of a comparison of two schemas.
std::optional<std::string> changes_page(const requests::Picture& picture);

}  // namespace hedgerow::viz
