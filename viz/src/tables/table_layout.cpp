#include "table_layout.hpp"

#include <numeric>

#include "automata/state_graph.hpp"
#include "canvas.hpp"
#include "internal/text.hpp"

namespace hedgerow::viz {
namespace {

constexpr double kCellSize = 12;
constexpr double kRowHeight = 19;
constexpr double kBlockGap = 26;
constexpr double kBandWidth = 900;
constexpr std::size_t kMostRowsInBlock = 40;
constexpr std::size_t kLongestCell = 48;

std::vector<double> column_widths(const Table::Block& block) {
  std::vector<double> widths(block.rows[0].size(), 0);
  for (const auto& row : block.rows) {
    for (std::size_t at = 0; at < row.size(); ++at) {
      const double width = text_width(brief(row[at].text, kLongestCell), kCellSize);
      widths[at] = std::max(widths[at], width + 14);
    }
  }
  return widths;
}

double width_of(const Table::Block& block) {
  const std::vector<double> widths = column_widths(block);
  return std::accumulate(widths.begin(), widths.end(), 0.0);
}

// Parts of about equal length, each under the same headings.
std::vector<Table::Block> in_parts(Table::Block block) {
  const std::size_t rows = block.rows.size() - 1;
  const std::size_t wanted = (rows + kMostRowsInBlock - 1) / kMostRowsInBlock;
  std::vector<Table::Block> parts(wanted, {{block.rows[0]}, block.is_matrix});
  for (std::size_t row = 0; row < rows; ++row)
    parts[row * wanted / rows].rows.push_back(std::move(block.rows[row + 1]));
  return parts;
}

void draw_block(Scene& scene, const Table::Block& block, Point corner) {
  Canvas canvas(scene);
  const auto line = [&](Point from, Point to, const char* pen) {
    const Box start = canvas.anchor(from);
    canvas.line(start, from, canvas.anchor(to), to, {{"color", kInk}, {"penwidth", pen}});
  };
  const std::vector<double> widths = column_widths(block);
  double y = corner.y;
  for (const auto& row : block.rows) {
    double x = corner.x;
    for (std::size_t at = 0; at < row.size(); x += widths[at++]) {
      if (row[at].text.empty()) continue;
      const bool heading = y == corner.y || (block.is_matrix && at == 0);
      const std::string shown = brief(row[at].text, kLongestCell);
      const Box cell = canvas.text({x + widths[at] / 2, y + kRowHeight / 2}, shown,
                                   heading ? kBlue : kInk, kCellSize);
      Attributes& attributes = scene.nodes[cell.node].attributes;
      if (shown != row[at].text) attributes.emplace_back("tooltip", visible(row[at].text));
      if (!row[at].rules.empty()) attributes.emplace_back("id", box_id(cell.node));
      for (const Id rule : row[at].rules) scene.box_of_rule[rule] = cell.node;
    }
    y += kRowHeight;
  }
  const double right = corner.x + width_of(block);
  line(corner, {right, corner.y}, "1");
  line({corner.x, corner.y + kRowHeight}, {right, corner.y + kRowHeight}, "0.5");
  line({corner.x, y}, {right, y}, "1");
  if (block.is_matrix) line({corner.x + widths[0], corner.y}, {corner.x + widths[0], y}, "0.5");
}

}  // namespace

Scene laid_out_table(std::vector<Table::Block> blocks, std::string_view footer,
                     std::size_t rule_count) {
  Scene scene;
  scene.box_of_rule.assign(rule_count, kNone);
  Point corner;
  for (Table::Block& whole : blocks) {
    for (Table::Block& block : in_parts(std::move(whole))) {
      const double width = width_of(block);
      if (scene.table.bands.empty() || corner.x + width > kBandWidth) {
        corner = {0, scene.table.bands.empty() ? 0 : scene.size.y + kBlockGap};
        scene.table.bands.emplace_back();
      }
      draw_block(scene, block, corner);
      corner.x += width + kBlockGap;
      for (auto& row : block.rows) {
        for (Table::Cell& cell : row) cell.text = brief(cell.text, kLongestCell);
      }
      scene.table.bands.back().push_back(std::move(block));
    }
  }
  const std::string lines =
      wrapped(footer, std::max<std::size_t>(36, static_cast<std::size_t>(scene.size.x / 7.5)));
  const auto rows = static_cast<double>(std::count(lines.begin(), lines.end(), '\n') + 1);
  const double middle = scene.size.y + 10 + rows * kCellSize * 1.25 / 2;
  Canvas(scene).text({std::max(scene.size.x, text_width(lines, kCellSize)) / 2, middle}, lines,
                     kInk, kCellSize);
  scene.table.footer = lines;
  return scene;
}

}  // namespace hedgerow::viz
