// Nodes are named after their text, and edges refer to them, so an edge follows a node that is
// moved. Control points are relative to their ends, and a label to the middle of its edge:
//
//   \node[state] (p) at (0.5,1.2) {p};
//   \draw[blue arrow] (p) .. controls +(1,0.4) and +(-1,0.4) ..
//     node[beside edge, shift={(0,0.2)}] {a} (q);
#include "tikz.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "internal/text.hpp"
#include "latex_text.hpp"
#include "plain_layout.hpp"
#include "styles.hpp"

namespace hedgerow::viz {
namespace {

constexpr double kPointsInCm = 72 / 2.54;

// A library that is loaded inside one figure is half lost for the next, so only shapes, which
// survive, come from one. \nullfont hides the spaces that loading it leaves.
constexpr const char* kOpeningLines =
    R"(% Compile this file with pdflatex, or \input it in a document that has \usepackage{tikz}.
\ifdefined\tikzpicture\else
  \documentclass{article}
  \usepackage{tikz}
  \newsavebox\hrPicture
  \def\hrEnd{\egroup\hoffset=-1in \voffset=-1in
    \pdfpagewidth=\dimexpr\wd\hrPicture+8pt\relax \pdfpageheight=\dimexpr\ht\hrPicture+8pt\relax
    \shipout\vbox{\kern4pt\hbox{\kern4pt\box\hrPicture}}\end{document}}
  \begin{document}
  \setbox\hrPicture=\hbox\bgroup
\fi
\nullfont\usetikzlibrary{shapes.geometric}\selectfont
)";

std::string centimetres(double points) {
  const double rounded = std::round(points / kPointsInCm * 100) / 100;
  return fmt::format("{}", rounded == 0 ? 0 : rounded);
}

std::string coordinates(Point point, Point origin = {}) {
  return fmt::format("({},{})", centimetres(point.x - origin.x), centimetres(point.y - origin.y));
}

double distance_between(Point a, Point b) {
  return std::hypot(a.x - b.x, a.y - b.y);
}

bool is_straight(Point from, Point first, Point second, Point to) {
  const double length = distance_between(from, to);
  const auto on_line = [&](Point point) {
    const double area = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
    return std::abs(area) <= 0.3 * length && distance_between(from, point) <= length;
  };
  return on_line(first) && on_line(second);
}

std::string tabular(const Table::Block& block) {
  const std::size_t columns = block.rows[0].size();
  std::string text = fmt::format("  \\begin{{tabular}}[t]{{c{}{}}}\\hline\n",
                                 block.is_matrix ? "|" : "", std::string(columns - 1, 'c'));
  for (const auto& row : block.rows) {
    const bool first = &row == block.rows.data();
    for (std::size_t at = 0; at < columns; ++at) {
      const std::string cell = latex_text(row[at].text);
      text += at == 0 ? "    " : " & ";
      text += first || (block.is_matrix && at == 0) ? "\\hrHeading{" + cell + "}" : cell;
    }
    text += first || &row == &block.rows.back() ? " \\\\\\hline\n" : " \\\\\n";
  }
  return text + "  \\end{tabular}";
}

class TikzWriter {
 public:
  explicit TikzWriter(const Scene& scene) : scene_(scene) {}

  void write_table() {
    macros_ = fmt::format("\\providecommand\\hrHeading[1]{{\\textcolor{{{}}}{{#1}}}}%\n",
                          styles_.colour(kBlue));
    const std::string style = styles_.named("rules", styles_.font(12));
    int number = 0;
    for (const auto& band : scene_.table.bands) {
      std::vector<std::string> blocks(band.size());
      std::transform(band.begin(), band.end(), blocks.begin(), tabular);
      ++number;
      body_ += fmt::format(
          "\\node[{}, below=12pt] (rules{}) at (current bounding box.south) {{%\n{}}};\n", style,
          number, joined(blocks, "\\qquad\n"));
    }
    body_ += fmt::format("\\node[{}, below=8pt] (states) at (current bounding box.south) {{{}}};\n",
                         style, latex_text(scene_.table.footer));
  }

  void write_graph(Geometry geometry) {
    // A PDF page ends at 14,400 points, and TeX's lengths soon after.
    constexpr double kLongestSide = 14000;
    geometry_ = std::move(geometry);
    if (const double side = std::max(geometry_.size.x, geometry_.size.y); side > kLongestSide) {
      geometry_.scale(kLongestSide / side);
      styles_.scale_fonts(kLongestSide / side);
    }
    for (Id node = 0; node < scene_.nodes.size(); ++node) write_node(node);
    // Where places have a meaning, lines may pass behind boxes.
    if (scene_.placed)
      body_ +=
          "\\pgfdeclarelayer{behind}\\pgfsetlayers{behind,main}\n\\begin{pgfonlayer}{behind}\n";
    for (Id edge = 0; edge < scene_.edges.size(); ++edge) write_edge(edge);
    if (scene_.placed) body_ += "\\end{pgfonlayer}\n";
    for (Id panel = 0; panel < scene_.panels.size(); ++panel) write_panel(panel);
  }

  std::string finish() {
    if (!scene_.bare) write_captions();
    return kOpeningLines + styles_.colour_definitions() + macros_ + macros_for(body_) +
           "\\begin{tikzpicture}[\n  line width=0.7pt, inner sep=0pt, align=center,\n" +
           styles_.definitions() + "]\n" + body_ +
           "\\end{tikzpicture}%\n\\csname hrEnd\\endcsname\n";
  }

 private:
  std::string name_for(std::string_view label, const char* otherwise) {
    constexpr std::size_t kLongestName = 20;
    std::string name;
    for (const char c : label.substr(0, label.find('\n'))) {
      const bool fits = c == '_' || ((c & 0x80) == 0 && std::isalnum(c) != 0);
      if (fits && name.size() < kLongestName) name += c;
    }
    if (name.empty()) name = otherwise;
    const int uses = ++uses_of_name_[name];
    return uses == 1 ? name : fmt::format("{}-{}", name, uses);
  }

  void write_node(Id at) {
    const Attributes& node = scene_.nodes[at].attributes;
    auto [centre, size] = geometry_.nodes[at];
    if (has_style(node, "invis")) {
      names_.push_back(name_for("", "point"));
      body_ += fmt::format("\\coordinate ({}) at {};\n", names_.back(), coordinates(centre));
      return;
    }
    const std::string_view label = value_of(node, "label");
    names_.push_back(name_for(label, "node"));
    // Graphviz measures the outer of two outlines, and TikZ the line between them.
    if (value_of(node, "peripheries") == "2") size = {size.x - 4, size.y - 4};
    const std::string width = centimetres(size.x);
    const std::string height = centimetres(size.y);
    const std::string extent =
        is_bare_text(node) ? ""
        : width == height  ? fmt::format(", minimum size={}cm", width)
                          : fmt::format(", minimum width={}cm, minimum height={}cm", width, height);
    body_ += fmt::format("\\node[{}{}] ({}) at {} {{{}}};\n", styles_.of_node(node), extent,
                         names_.back(), coordinates(centre), latex_text(label));
  }

  // The end of an edge at `point`, and what its control point is relative to.
  [[nodiscard]] std::pair<std::string, Point> end_at(Id node, Point point, bool arrow) const {
    const auto [centre, size] = geometry_.nodes[node];
    const std::string& name = names_[node];
    const Attributes& attributes = scene_.nodes[node].attributes;
    if (!scene_.placed || distance_between(point, centre) < 1) return {"(" + name + ")", centre};
    if (!is_bare_text(attributes) && !has_style(attributes, "invis")) {
      if (distance_between(point, {centre.x, centre.y + size.y / 2}) < 0.5)
        return {"(" + name + ".north)", point};
      if (distance_between(point, {centre.x, centre.y - size.y / 2}) < 0.5)
        return {"(" + name + ".south)", point};
      if (arrow) return {"(" + name + ")", centre};
    }
    return {fmt::format("([shift={{{}}}]{}.center)", coordinates(point, centre), name), point};
  }

  // A label stands beside the point `middle` of its edge, or interrupts the edge there.
  std::string label_node(const Attributes& edge, Point centre, Point middle) {
    const std::string font = styles_.font(number_in(value_of(edge, "fontsize"), 11));
    const std::string options =
        distance_between(centre, middle) < 4
            ? styles_.named("in edge", "fill=white, inner sep=1.5pt, " + font)
            : fmt::format("{}, shift={{{}}}", styles_.named("beside edge", font),
                          coordinates(centre, middle));
    return fmt::format("\n  node[{}] {{{}}}", options, latex_text(value_of(edge, "label")));
  }

  void write_edge(Id at) {
    const Scene::Edge& edge = scene_.edges[at];
    const std::vector<Point>& curve = geometry_.edges[at].curve;
    const std::optional<Point> label_at = geometry_.edges[at].label;
    if (curve.size() < 4 || has_style(edge.attributes, "invis")) return;
    const bool arrow = !scene_.placed || edge.arrow;
    const std::size_t pieces = (curve.size() - 1) / 3;
    const auto middle = [points = curve.data()](std::size_t piece) {
      const Point* p = &points[3 * piece];
      return Point{(p[0].x + 3 * (p[1].x + p[2].x) + p[3].x) / 8,
                   (p[0].y + 3 * (p[1].y + p[2].y) + p[3].y) / 8};
    };
    std::size_t labelled = 0;
    for (std::size_t piece = 1; label_at && piece < pieces; ++piece) {
      if (distance_between(middle(piece), *label_at) <
          distance_between(middle(labelled), *label_at))
        labelled = piece;
    }
    auto [path, origin] = end_at(edge.from, curve[0], arrow);
    for (std::size_t piece = 0; piece < pieces; ++piece) {
      const Point* p = &curve[3 * piece];
      const auto [end, end_origin] =
          piece + 1 == pieces ? end_at(edge.to, p[3], arrow) : std::pair{coordinates(p[3]), p[3]};
      const bool straight = is_straight(origin, p[1], p[2], end_origin);
      path += straight ? " --"
                       : fmt::format(" .. controls +{} and +{} ..", coordinates(p[1], origin),
                                     coordinates(p[2], end_origin));
      if (label_at && piece == labelled)
        path += label_node(edge.attributes, *label_at, middle(piece));
      path += " " + end;
      origin = end_origin;
    }
    body_ += fmt::format("\\draw[{}] {};\n", styles_.of_edge(edge.attributes, arrow), path);
  }

  void write_panel(Id panel) {
    constexpr double kMargin = 7;
    Point low = geometry_.size;
    Point high;
    for (Id node = 0; node < scene_.nodes.size(); ++node) {
      if (scene_.nodes[node].panel != panel) continue;
      const auto [centre, size] = geometry_.nodes[node];
      const Point reach{size.x / 2 + kMargin, size.y / 2 + kMargin};
      low = {std::min(low.x, centre.x - reach.x), std::min(low.y, centre.y - reach.y)};
      high = {std::max(high.x, centre.x + reach.x), std::max(high.y, centre.y + reach.y)};
    }
    if (low.x > high.x) return;
    body_ += fmt::format("\\draw[{}] {} rectangle {};\n",
                         styles_.named("panel", "rounded corners, draw=" + styles_.colour(kGrey)),
                         coordinates(low), coordinates(high));
    write_text(scene_.panels[panel], "caption", 11,
               "above=6pt] at " + coordinates({(low.x + high.x) / 2, high.y}));
  }

  void write_captions() {
    const auto columns = std::clamp<std::size_t>(
        static_cast<std::size_t>(std::max(scene_.size.x, geometry_.size.x) / 6), 60, 110);
    const char* joint = scene_.caption.empty() || scene_.omission.empty() ? "" : "\n";
    write_text(brief(scene_.title, 70), "title", 14, "above=10pt] at (current bounding box.north)");
    write_text(wrapped(scene_.caption + joint + scene_.omission, columns), "caption", 11,
               "below=10pt] at (current bounding box.south)");
  }

  void write_text(const std::string& text, const char* style, double size,
                  const std::string& place) {
    if (text.empty()) return;
    body_ += fmt::format("\\node[{}, {} {{{}}};\n", styles_.named(style, styles_.font(size)), place,
                         latex_text(text));
  }

  const Scene& scene_;
  Geometry geometry_;
  TikzStyles styles_;
  std::vector<std::string> names_;
  std::map<std::string, int> uses_of_name_;
  std::string macros_;
  std::string body_;
};

}  // namespace

std::string tikz_of(const Scene& scene, const std::string& plain_layout) {
  TikzWriter writer(scene);
  if (scene.table.footer.empty()) {
    writer.write_graph(geometry_of(scene, plain_layout));
  } else {
    writer.write_table();
  }
  return writer.finish();
}

}  // namespace hedgerow::viz
