#include "styles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "plain_layout.hpp"

namespace hedgerow::viz {
namespace {

struct NamedColour {
  std::string_view value;
  const char* name;
  // How the names of styles call it.
  const char* adjective;
};

constexpr std::array<NamedColour, 10> kColours{{{kBlue, "hrBlue", "blue"},
                                                {kVermilion, "hrRed", "red"},
                                                {kGreen, "hrGreen", "green"},
                                                {kInk, "hrInk", "dark"},
                                                {kGrey, "hrGrey", "grey"},
                                                {kPaleBlue, "hrPaleBlue", "blue"},
                                                {kPaleOrange, "hrPaleOrange", "orange"},
                                                {kPaleGreen, "hrPaleGreen", "green"},
                                                {kPaleGrey, "hrPaleGrey", "grey"},
                                                {kYellow, "hrYellow", "yellow"}}};

const NamedColour* known_colour(std::string_view value) {
  for (const NamedColour& colour : kColours) {
    if (colour.value == value) return &colour;
  }
  return nullptr;
}

std::string adjectives(std::string_view colour, const Attributes& attributes) {
  const NamedColour* known = known_colour(colour);
  return std::string(known != nullptr ? known->adjective : "plain") +
         (has_style(attributes, "dashed")   ? " dashed"
          : has_style(attributes, "dotted") ? " dotted"
                                            : "");
}

}  // namespace

bool has_style(const Attributes& attributes, std::string_view style) {
  return value_of(attributes, "style").find(style) != std::string_view::npos;
}

bool is_bare_text(const Attributes& node) {
  const std::string_view shape = value_of(node, "shape");
  return shape == "plaintext" || shape == "plain" || shape == "none";
}

std::string TikzStyles::named(const std::string& name, const std::string& options) {
  const auto [entry, is_new] = style_names_.try_emplace({name, options}, name);
  if (is_new) {
    if (const int uses = ++uses_of_name_[name]; uses > 1) entry->second += fmt::format(" {}", uses);
    definitions_ += fmt::format("  {}/.style={{{}}},\n", entry->second, options);
  }
  return entry->second;
}

std::string TikzStyles::colour(std::string_view value) {
  if (!value.starts_with('#')) return value == "white" ? "white" : "black";
  const NamedColour* known = known_colour(value);
  const std::string_view digits = value.substr(1, 6);
  std::string name = known != nullptr ? known->name : fmt::format("hr{}", digits);
  const std::string definition = fmt::format("\\definecolor{{{}}}{{HTML}}{{{}}}%\n", name, digits);
  if (colour_definitions_.find(definition) == std::string::npos) colour_definitions_ += definition;
  return name;
}

std::string TikzStyles::font(double size) const {
  size *= font_scale_;
  // The sizes that LaTeX's default fonts come in.
  constexpr std::array kSizes{5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.95, 12.0, 14.4, 17.28, 20.74};
  const double nearest = *std::min_element(kSizes.begin(), kSizes.end(), [&](double a, double b) {
    return std::abs(a - size) < std::abs(b - size);
  });
  return fmt::format(R"(font=\sffamily\fontsize{{{}}}{{{:.0f}}}\selectfont)", nearest,
                     nearest * 1.15);
}

std::string TikzStyles::pen_options(const Attributes& attributes) {
  std::string options = "draw=" + colour(value_of(attributes, "color"));
  const double pen =
      number_in(value_of(attributes, "penwidth"), has_style(attributes, "bold") ? 2 : 1);
  if (pen != 1) options += fmt::format(", line width={:.2g}pt", pen * 0.7);
  if (has_style(attributes, "dashed")) options += ", dashed";
  if (has_style(attributes, "dotted")) options += ", dotted";
  return options;
}

std::string TikzStyles::of_node(const Attributes& node) {
  const std::string_view ink = value_of(node, "fontcolor");
  const std::string text = (ink.empty() ? "" : "text=" + colour(ink) + ", ") +
                           font(number_in(value_of(node, "fontsize"), 14));
  if (is_bare_text(node)) return named(adjectives(ink, {}) + " text", text);
  const std::string_view shape = value_of(node, "shape");
  const bool round =
      shape.ends_with("circle") || shape == "ellipse" || shape == "point" || shape.empty();
  const bool twice = value_of(node, "peripheries") == "2" || shape == "doublecircle";
  const std::string_view fill = value_of(node, shape == "point" ? "color" : "fillcolor");
  std::string options = (round ? "ellipse, " : "") + pen_options(node);
  if (has_style(node, "filled") || shape == "point") options += ", fill=" + colour(fill);
  if (has_style(node, "rounded")) options += ", rounded corners=4pt";
  const std::string_view id = value_of(node, "id");
  std::string name =
      adjectives(known_colour(fill) != nullptr ? fill : value_of(node, "color"), node) +
      (id.starts_with("state")           ? " state"
       : id.starts_with("box")           ? " rule"
       : value_of(node, "label").empty() ? " mark"
       : round                           ? " oval"
                                         : " box");
  if (name == "grey state") name = "state";
  name = named(name, options + ", " + text);
  return twice ? name + ", " + named("final", "double, double distance=2pt, outer sep=2pt") : name;
}

std::string TikzStyles::of_edge(const Attributes& edge, bool arrow) {
  const std::string_view head = value_of(edge, "arrowhead");
  arrow = arrow && head != "none" && value_of(edge, "dir") != "none";
  std::string options = !arrow ? "" : head == "empty" ? "->, " : "-latex, ";
  options += pen_options(edge);
  if (const auto ink = value_of(edge, "fontcolor"); !ink.empty())
    options += ", text=" + colour(ink);
  if (value_of(edge, "tooltip") == "initial") return named("initial", options);
  return named(adjectives(value_of(edge, "color"), edge) + (arrow ? " arrow" : " line"), options);
}

}  // namespace hedgerow::viz
