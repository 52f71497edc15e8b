#include "hedgerow/viz/diagram.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "automaton_scene.hpp"
#include "hedgerow/operations/run.hpp"
#include "internal/inputs.hpp"
#include "internal/text.hpp"
#include "nested_runs.hpp"
#include "pages.hpp"
#include "plain_trees.hpp"
#include "ranked_runs.hpp"
#include "selections.hpp"
#include "tables/rule_table.hpp"
#include "tikz/tikz.hpp"
#include "vtam_pictures.hpp"

namespace hedgerow {
namespace {

using viz::Scene;

// A shared input is unfolded for the few positions that a picture shows, up to this size.
bool worth_unfolding(const Input& input) {
  constexpr std::uint64_t kMostUnfoldedForDrawing = 2'000'000;
  if (const auto* tree = std::get_if<Tree>(&input)) {
    return tree->size() <= std::max<std::uint64_t>(kMostUnfoldedForDrawing, tree->node_count());
  }
  const auto& word = std::get<NestedWord>(input);
  return word.size() <= std::max<std::uint64_t>(kMostUnfoldedForDrawing, word.letters.size());
}

Scene nested_scene(const Automaton& automaton, const Names& states, const Names& symbols,
                   const Input& input, bool accepted, Budget& budget) {
  if (!worth_unfolding(input)) return viz::shared_input_scene(input);
  const auto steps = std::get<NestedTrace>(trace(automaton, input, budget));
  const viz::NestedRun shown{steps, states, symbols, accepted, viz::selection_of(automaton)};
  const Kind kind = kind_of(automaton);
  if (kind == Kind::Nwa || why_not_a_tree(steps.word)) return viz::word_run_scene(shown);
  Scene scene = viz::tree_run_scene(shown, kind == Kind::Pfa);
  if (kind == Kind::Pfa) scene.caption = "Arrows: down is solid, up is dotted, side is dashed.";
  return scene;
}

Scene run_scene(const Sta& sta, const Input& input, bool accepted, Budget& budget) {
  return nested_scene(sta, sta.parts().states, sta.parts().stack, input, accepted, budget);
}

Scene run_scene(const Pfa& pfa, const Input& input, bool accepted, Budget& budget) {
  return nested_scene(pfa, pfa.parts().states, pfa.parts().node_states, input, accepted, budget);
}

Scene run_scene(const Nwa& nwa, const Input& input, bool accepted, Budget& budget) {
  return nested_scene(nwa, nwa.parts().states, nwa.parts().stack, input, accepted, budget);
}

Scene run_scene(const Ta& ta, const Input& input, bool accepted, Budget& budget) {
  return viz::ranked_run_scene(std::get<RankedTrace>(trace(ta, input, budget)), ta.parts().states,
                               accepted);
}

Scene run_scene(const Vtam& vtam, const Input& input, bool accepted, Budget& budget) {
  return viz::vtam_run_scene(vtam, std::get<VtamTrace>(trace(vtam, input, budget)), accepted);
}

Scene captioned_run(const Titled& subject, const Input& input, Budget& budget) {
  const RunResult result = run(subject.automaton, input, budget);
  Scene scene = std::visit(
      [&](const auto& model) { return run_scene(model, input, result.accepted, budget); },
      subject.automaton);
  scene.title = subject.title;
  const std::string verdict = result ? "Accepted." : "Rejected: " + result.reason + ".";
  scene.caption = verdict + (scene.caption.empty() ? "" : "\n" + scene.caption);
  return scene;
}

}  // namespace

ImageFormat image_format_of(const std::string& path) {
  std::string ending = std::filesystem::path(path).extension().string();
  std::transform(ending.begin(), ending.end(), ending.begin(),
                 [](unsigned char c) { return static_cast<char>(std::tolower(c)); });
  if (ending == ".svg") return ImageFormat::Svg;
  if (ending == ".png") return ImageFormat::Png;
  if (ending == ".pdf") return ImageFormat::Pdf;
  if (ending == ".html" || ending == ".htm") return ImageFormat::Html;
  if (ending == ".tex" || ending == ".tikz") return ImageFormat::Tikz;
  if (ending.empty() || ending == ".dot" || ending == ".gv") return ImageFormat::Dot;
  throw Error(fmt::format("no picture format has the ending {}", ending),
              "use .svg, .png, .pdf, .html, .tex or .dot");
}

Diagram::Diagram(Scene scene)
    : scene_(std::make_shared<const Scene>(std::move(scene))), dot_scene_(scene_) {}

Diagram::Diagram(Scene graph, Scene table)
    : scene_(std::make_shared<const Scene>(std::move(table))),
      dot_scene_(std::make_shared<const Scene>(std::move(graph))) {}

const Scene& Diagram::scene_in(ImageFormat format) const {
  return format == ImageFormat::Dot ? *dot_scene_ : *scene_;
}

std::string Diagram::render(ImageFormat format) const {
  if (format == ImageFormat::Html) return viz::picture_page(*scene_);
  std::string bytes = viz::render(scene_in(format), format);
  if (format == ImageFormat::Tikz) return viz::tikz_of(*scene_, bytes);
  return bytes;
}

const std::string& Diagram::omission() const {
  return dot_scene_->omission;
}

const std::string& Diagram::omission_in(ImageFormat format) const {
  return scene_in(format).omission;
}

Diagram Diagram::without_caption() const {
  const auto bare = [](Scene scene) {
    viz::remove_captions(scene);
    return scene;
  };
  return {bare(*dot_scene_), bare(*scene_)};
}

Diagram draw_automaton(const Titled& subject, const DrawOptions& options, Budget& budget) {
  constexpr std::size_t kLongestNote = 2000;
  budget.begin("drawing");
  const auto captioned = [&](Scene scene) {
    scene.title = subject.title;
    const char* joint = options.note.empty() || scene.caption.empty() ? "" : "\n";
    scene.caption = shortened(options.note, kLongestNote) + joint + scene.caption;
    return scene;
  };
  Scene graph = captioned(viz::automaton_scene(subject.automaton, options.around, budget));
  if (options.view == RuleView::Graph ||
      (options.view == RuleView::Automatic && !viz::would_tangle(graph))) {
    return Diagram(std::move(graph));
  }
  Scene table = captioned(viz::table_scene(subject.automaton, graph, options.around, budget));
  if (options.view == RuleView::Table) return Diagram(std::move(table));
  return {std::move(graph), std::move(table)};
}

Diagram draw_automaton(const Titled& subject, Budget& budget) {
  return draw_automaton(subject, {}, budget);
}

Diagram draw_run(const Titled& subject, const Input& input, Budget& budget) {
  return Diagram(captioned_run(subject, input, budget));
}

Diagram draw_runs(const Titled& first, const Titled& second, const Input& input, Budget& budget) {
  Scene left = captioned_run(first, input, budget);
  return Diagram(viz::side_by_side(std::move(left), captioned_run(second, input, budget)));
}

Diagram draw_derivation(const Derivation& derivation) {
  return Diagram(viz::derivation_scene(derivation));
}

Diagram draw_selection(const Tree& tree, const Selected& selected, Budget& budget) {
  return Diagram(viz::selection_scene(tree, selected, budget));
}

}  // namespace hedgerow
