#include "scene.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "canvas.hpp"
#include "internal/text.hpp"
#include "lists.hpp"

namespace hedgerow::viz {
namespace {

constexpr double kTitleSize = 15;
constexpr double kCaptionSize = 11;

void shift(Scene& scene, Point by) {
  const auto move = [&](Point& point) { point = {point.x + by.x, point.y + by.y}; };
  for (auto& node : scene.nodes) move(node.at);
  for (auto& edge : scene.edges) std::for_each(edge.curve.begin(), edge.curve.end(), move);
  move(scene.size);
}

std::string lines(std::initializer_list<std::string> texts, std::size_t columns) {
  std::string all;
  for (const std::string& text : texts) {
    if (!text.empty()) all += (all.empty() ? "" : "\n") + wrapped(text, columns);
  }
  return all;
}

double height_of(const std::string& text, double size) {
  return static_cast<double>(std::count(text.begin(), text.end(), '\n') + 1) * size * 1.25;
}

}  // namespace

std::string visible(std::string_view name) {
  std::string text;
  for (std::size_t at = 0; at < name.size(); ++at) {
    const auto byte = static_cast<unsigned char>(name[at]);
    if (byte < 0x20) {
      text += {'\xE2', '\x90', static_cast<char>(0x80 + byte)};  // its Unicode control picture
    } else if (name.substr(at).starts_with("\uFFFE") || name.substr(at).starts_with("\uFFFF")) {
      text += "\uFFFD";  // XML has neither
      at += 2;
    } else {
      text += name[at];
    }
  }
  return text;
}

std::string brief(std::string_view name, std::size_t characters) {
  return visible(shortened(name, characters));
}

std::string wrapped(std::string_view text, std::size_t columns) {
  std::string result;
  std::size_t column = 0;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(" \n"), text.size());
    const std::string word = brief(text.substr(0, end), 2 * columns);
    const std::size_t length = character_count(word);
    if (column > 0) result += column + 1 + length > columns ? '\n' : ' ';
    column = result.ends_with(' ') ? column + 1 + length : length;
    result += word;
    if (end < text.size() && text[end] == '\n') column = columns;
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return result;
}

double text_width(std::string_view text, double size) {
  double widest = 0;
  double ems = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (c == '\n') {
      ems = 0;
    } else if (byte >= 0xE3 || c == 'm' || c == 'W' || c == 'M' || c == '@') {
      ems += 1;
    } else if ((byte & 0xC0) != 0x80) {
      const bool narrow = std::string_view(" ,.:;|()iljft/").find(c) != std::string_view::npos;
      ems += narrow ? 0.38 : byte >= 'a' && byte <= 'z' ? 0.63 : 0.74;
    }
    widest = std::max(widest, ems);
  }
  return widest * size;
}

std::string_view value_of(const Attributes& attributes, std::string_view key) {
  const auto found = std::find_if(attributes.rbegin(), attributes.rend(),
                                  [&](const auto& attribute) { return attribute.first == key; });
  return found == attributes.rend() ? std::string_view() : found->second;
}

void remove_captions(Scene& scene) {
  scene.bare = true;
  std::fill(scene.panels.begin(), scene.panels.end(), "");
  std::vector<Id> renumbered;
  renumbered.reserve(scene.nodes.size());
  for (Scene::Node& node : std::exchange(scene.nodes, {})) {
    renumbered.push_back(count(scene.nodes));
    if (!node.is_caption) scene.nodes.push_back(std::move(node));
  }
  for (Scene::Edge& edge : scene.edges) {
    edge.from = renumbered[edge.from];
    edge.to = renumbered[edge.to];
  }
}

void add_captions(Scene& scene) {
  if (scene.bare) return;
  const std::string title = brief(std::exchange(scene.title, {}), 70);
  if (!scene.placed) {
    const std::string label = lines({title, scene.caption, scene.omission}, 90);
    if (!label.empty()) scene.attributes.emplace_back("label", label);
    return;
  }
  const auto columns = std::max<std::size_t>(52, static_cast<std::size_t>(scene.size.x / 6.5));
  const std::string caption =
      lines({scene.caption, scene.omission}, std::min<std::size_t>(columns, 120));
  const double width =
      std::max({scene.size.x, text_width(title, kTitleSize), text_width(caption, kCaptionSize)});
  shift(scene, {(width - scene.size.x) / 2, title.empty() ? 0 : 2.2 * kTitleSize});
  Canvas canvas(scene);
  const std::size_t first_caption = scene.nodes.size();
  if (!title.empty()) canvas.text({width / 2, kTitleSize * 0.7}, title, kInk, kTitleSize);
  if (!caption.empty()) {
    const double height = height_of(caption, kCaptionSize);
    canvas.text({width / 2, scene.size.y + 14 + height / 2}, caption, kInk, kCaptionSize);
  }
  for (std::size_t at = first_caption; at < scene.nodes.size(); ++at)
    scene.nodes[at].is_caption = true;
  scene.size.x = width;
}

Scene side_by_side(Scene left, Scene right) {
  constexpr double kBetween = 44;
  Scene both;
  both.placed = left.placed && right.placed;
  both.attributes = left.attributes;
  // Words are wide and flat, so they go one under the other.
  const bool stacked = left.size.x > 3 * left.size.y && left.size.x > 400;
  for (Scene* part : {&left, &right}) {
    if (both.placed) {
      add_captions(*part);
      if (part == &right)
        shift(right, stacked ? Point{0, left.size.y + kBetween} : Point{left.size.x + kBetween, 0});
      both.size = {std::max(both.size.x, part->size.x), std::max(both.size.y, part->size.y)};
    } else {
      both.panels.push_back(lines({brief(part->title, 70), part->caption, part->omission}, 50));
    }
    const Id first = count(both.nodes);
    for (Scene::Node& node : part->nodes) {
      if (!both.placed) node.panel = count(both.panels) - 1;
      both.nodes.push_back(std::move(node));
    }
    for (Scene::Edge& edge : part->edges) {
      edge.from += first;
      edge.to += first;
      if (!both.placed) edge.curve.clear();
      both.edges.push_back(std::move(edge));
    }
  }
  return both;
}

}  // namespace hedgerow::viz
