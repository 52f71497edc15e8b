// Text for pdflatex, which needs no package for it.
#pragma once

#include <string>
#include <string_view>

namespace hedgerow::viz {

/// LaTeX that prints the UTF-8 `text` as it is. Lines are joined by `\\`. A character that the
/// standard fonts lack is printed as its code point, unless the document defines it.
std::string latex_text(std::string_view text);

/// The definitions of the macros that `latex` has from `latex_text`.
std::string macros_for(std::string_view latex);

}  // namespace hedgerow::viz
