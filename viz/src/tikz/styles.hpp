// Named TikZ styles for the attributes of nodes and edges, so that one edit changes all alike.
#pragma once

#include <map>

#include "scene.hpp"

namespace hedgerow::viz {

class TikzStyles {
 public:
  /// Each gives the name of a style, which is the same for all that look alike.
  std::string of_node(const Attributes& node);
  std::string of_edge(const Attributes& edge, bool arrow);
  /// A style with these options, called `name`, and a number if that is taken.
  std::string named(const std::string& name, const std::string& options);

  /// The name of a colour, which is given as in DOT.
  std::string colour(std::string_view value);
  /// The option that sets a font of about this size.
  [[nodiscard]] std::string font(double size) const;
  void scale_fonts(double scale) { font_scale_ = scale; }

  [[nodiscard]] const std::string& colour_definitions() const { return colour_definitions_; }
  /// Options of the picture, one a line.
  [[nodiscard]] const std::string& definitions() const { return definitions_; }

 private:
  std::string pen_options(const Attributes& attributes);

  std::map<std::pair<std::string, std::string>, std::string> style_names_;
  std::map<std::string, int> uses_of_name_;
  std::string colour_definitions_;
  std::string definitions_;
  double font_scale_ = 1;
};

/// Whether the node has no outline, so that its size is that of its text.
bool is_bare_text(const Attributes& node);

bool has_style(const Attributes& attributes, std::string_view style);

}  // namespace hedgerow::viz
