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

std::string page(const std::string& title, const char* sort, const std::string& body) {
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
<body class="{3}">
<h1>{0}</h1>
{2}
</body>
</html>
)",
                     name, kStyle, body, sort);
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
    return fmt::format(R"({{"label":{},"parent":{},"opened":{},"closed":{},)"
                       R"("opening":{},"closing":{},"note":{}}})",
                       quote(node.label), index(node.parent), index(node.opened),
                       index(node.closed), quote(node.opening), quote(node.closing),
                       quote(node.note));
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
    const auto& [left, right, sign, outcome] = step.comparison;
    const std::string test = left == kNone
                                 ? "null"
                                 : fmt::format(R"({{"left":{},"right":{},"sign":"{}","text":{}}})",
                                               left, right, sign, quote(outcome));
    return fmt::format(
        R"({{"text":{},"node":{},"lit":{},"top":{},"memory":{},"time":{},"test":{}}})",
        quote(step.text), index(step.node), json_list(step.highlighted, quote), index(step.top),
        index(step.memory), step.time, test);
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

// Graphviz writes a quotation mark in users' text as an entity, so only real ids match.
std::string with_id_prefix(std::string svg, const std::string& prefix) {
  constexpr std::string_view kStart = " id=\"";
  for (std::size_t at = 0; (at = svg.find(kStart, at)) != std::string::npos;)
    svg.insert(at += kStart.size(), prefix);
  return svg;
}

// The panels of one run. All their ids start with `prefix`, so that a page can hold two.
std::string run_panels(const Titled& subject, const Input& input, const std::string& heading,
                       const std::string& prefix, Budget& budget) {
  const Scene picture = std::visit(
      [&](const auto& model) { return automaton_scene(model, budget); }, subject.automaton);
  const SteppedRun stepped = stepped_run_of(subject.automaton, input, picture, budget);
  return fmt::format(R"(<article data-prefix="{0}">
<header>{1}<p id="{0}rule" class="rule" aria-live="polite"></p></header>
<section><h3>Input <span class="key"></span></h3><div id="{0}input" class="input"></div></section>
<section><h3>{2}</h3><div id="{0}store" class="store"></div></section>
<section class="wide"><h3>Automaton</h3><div id="{0}automaton" class="automaton">{3}</div></section>
<script id="{0}run" type="application/json">{4}</script>
</article>
)",
                     prefix, heading.empty() ? "" : "<h2>" + as_html(heading) + "</h2>",
                     stepped.store_name, with_id_prefix(inline_svg(picture), prefix),
                     json_of(stepped));
}

std::string viewer_page(const std::string& title, const std::string& panels) {
  return page(title, "viewer",
              fmt::format(R"(<nav>
<button id="first">First</button><button id="back">← Back</button>
<button id="next">Next →</button><button id="last">Last</button>
<input id="slider" type="range" min="0" aria-label="Step"><span id="position"></span>
</nav>
<main>
{}</main>
<script>{}</script>)",
                          panels, kScript));
}

}  // namespace

std::string as_html(std::string_view text) {
  std::string html;
  for (const char c : visible(text))
    html += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  return html;
}

std::optional<std::string> run_pair_page(const Titled& first, const Titled& second,
                                         const Input& input, Budget& budget) {
  if (!is_steppable(input)) return std::nullopt;
  const std::string left = first.title.empty() ? "the first automaton" : first.title;
  const std::string right = second.title.empty() ? "the second automaton" : second.title;
  const std::string panels = run_panels(first, input, left, "", budget);
  return viewer_page("Two runs on one input",
                     panels + run_panels(second, input, right, "second-", budget));
}

std::string text_page(const std::string& title, const std::string& body) {
  return page(title, "text", body);
}

std::string picture_page(const Scene& scene) {
  return page(scene.title, "picture", inline_svg(scene));
}

}  // namespace viz

std::string run_page(const Titled& subject, const Input& input, Budget& budget) {
  return viz::viewer_page(subject.title, viz::run_panels(subject, input, "", "", budget));
}

}  // namespace hedgerow
