#pragma once

#include <optional>

#include "scene.hpp"

namespace hedgerow::viz {

/// Users' text, for the content of an element.
std::string as_html(std::string_view text);

/// A page with a heading, and `body`, which is HTML.
std::string text_page(const std::string& title, const std::string& body);

/// A page with just the picture.
std::string picture_page(const Scene& scene);

/// A page that steps through two runs on `input` together, or nothing if `input` is too large.
std::optional<std::string> run_pair_page(const Titled& first, const Titled& second,
                                         const Input& input, Budget& budget);

}  // namespace hedgerow::viz
