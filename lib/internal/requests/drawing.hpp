// From a report's picture to an image. viz defines these functions, and the library never calls
// them.
#pragma once

#include <optional>
#include <string>

#include "internal/requests/picture.hpp"

namespace hedgerow {
class Diagram;
}

namespace hedgerow::viz {

/// Draws any picture.
Diagram draw_picture(const requests::Picture& picture, Budget& budget);

/// The same without XML. It must not be given a DocumentPicture.
Diagram draw_automata_picture(const requests::Picture& picture, Budget& budget);

/// An HTML page that steps through the picture, if it is one that has steps.
std::optional<std::string> stepping_page(const requests::Picture& picture, Budget& budget);

}  // namespace hedgerow::viz
