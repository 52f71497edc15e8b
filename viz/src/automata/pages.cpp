// Self-contained HTML pages.
#include "pages.hpp"

#include <fmt/core.h>

#include <numeric>

#include "internal/text.hpp"
#include "state_graph.hpp"
#include "stepped_run.hpp"

namespace hedgerow {
namespace viz {
namespace {

constexpr std::string_view kStyle =
#include "viewer.css.inc"
    ;
constexpr std::string_view kScript =
#include "viewer.js.inc"
    ;

std::string inline_svg(const Scene& scene) {
  const std::string file = render(scene, ImageFormat::Svg);
  return file.substr(file.find("<svg"));
}

std::string as_html(std::string_view text) {
  std::string html;
  for (const char c : visible(text))
    html += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  return html;
}

std::string page(const std::string& title, const std::string& body) {
  const std::string name = as_html(title.empty() ? "Hedgerow" : title);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}
</body>
</html>
)",
                     name, kStyle, body);
}

template <class Items, class Write>
std::string json_list(const Items& items, Write write) {
  std::string text;
  for (const auto& item : items) text.append(text.empty() ? "" : ",\n").append(write(item));
  return "[" + text + "]";
}

std::string json_of(const SteppedRun& stepped) {
  const auto index = [](Id id) { return id == kNone ? -1 : std::int64_t{id}; };
  const std::string nodes = json_list(stepped.nodes, [&](const SteppedRun::Node& node) {
    return fmt::format(R"({{"label":{},"parent":{},"opened":{},"closed":{},"note":{}}})",
                       quote(node.label), index(node.parent), index(node.opened),
                       index(node.closed), quote(node.note));
  });
  const std::string stack = json_list(stepped.stack, [&](const SteppedRun::Cell& cell) {
    return fmt::format(R"({{"symbol":{},"below":{}}})", quote(cell.symbol), index(cell.below));
  });
  std::vector<Id> memory_nodes(stepped.memories.node_count());
  std::iota(memory_nodes.begin(), memory_nodes.end(), Id{0});
  const std::string memories = json_list(memory_nodes, [&](Id node) {
    return fmt::format(
        R"({{"label":{},"children":{}}})", quote(stepped.memories.label_name(node)),
        json_list(stepped.memories.children(node), [](Id child) { return std::to_string(child); }));
  });
  const std::string steps = json_list(stepped.steps, [&](const SteppedRun::Step& step) {
    return fmt::format(R"({{"text":{},"node":{},"lit":{},"top":{},"memory":{}}})", quote(step.text),
                       index(step.node), json_list(step.highlighted, quote), index(step.top),
                       index(step.memory));
  });
  // With no "<" in it, the data cannot end its script element.
  std::string safe;
  for (const char c :
       fmt::format(R"({{"accepted":{},"nodes":{},"stack":{},"memories":{},"steps":{}}})",
                   stepped.accepted, nodes, stack, memories, steps)) {
    safe += c == '<' ? std::string_view("\\u003c") : std::string_view(&c, 1);
  }
  return safe;
}

}  // namespace

std::string picture_page(const Scene& scene) {
  return page(scene.title, inline_svg(scene));
}

}  // namespace viz

std::string run_page(const Titled& subject, const Input& input, Budget& budget) {
  const viz::Scene picture = std::visit(
      [&](const auto& model) { return viz::automaton_scene(model, budget); }, subject.automaton);
  const viz::SteppedRun stepped = stepped_run_of(subject.automaton, input, picture, budget);
  return viz::page(subject.title, fmt::format(R"(<header>
<nav>
<button id="first">First</button><button id="back">← Back</button>
<button id="next">Next →</button><button id="last">Last</button>
<input id="slider" type="range" min="0" aria-label="Step"><span id="position"></span>
</nav>
<p id="rule" aria-live="polite"></p>
</header>
<main>
<section><h2>Input</h2><div id="input"></div></section>
<section><h2>{}</h2><div id="store"></div></section>
<section class="wide"><h2>Automaton</h2><div id="automaton">{}</div></section>
</main>
<script id="run" type="application/json">{}</script>
<script>{}</script>)",
                                              stepped.store_name, viz::inline_svg(picture),
                                              viz::json_of(stepped), viz::kScript));
}

}  // namespace hedgerow
