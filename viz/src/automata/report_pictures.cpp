// Draws what a report on automata says to draw.
#include <stdexcept>

#include "example_scenes.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "internal/requests/drawing.hpp"
#include "label_nodes.hpp"
#include "pages.hpp"
#include "tikz/tikz.hpp"

namespace hedgerow::viz {
namespace {

struct AutomataPictureDrawer {
  Budget& budget;

  [[nodiscard]] Titled titled(const requests::Operand& operand) const {
    return {operand.automaton(budget), operand.title()};
  }

  Diagram operator()(const requests::AutomatonPicture& picture) const {
    return draw_rules(picture, {}, budget);
  }
  Diagram operator()(const requests::RunPicture& picture) const {
    return hedgerow::draw_run(titled(picture.operand), *picture.input, budget);
  }
  Diagram operator()(const requests::RunPairPicture& picture) const {
    return hedgerow::draw_runs(titled(picture.accepting), titled(picture.rejecting), *picture.input,
                               budget);
  }
  Diagram operator()(const requests::DerivationPicture& picture) const {
    return hedgerow::draw_derivation(picture.derivation);
  }
  Diagram operator()(const requests::SelectionPicture& picture) const {
    return hedgerow::draw_selection(*picture.tree, *picture.selected, budget);
  }
  Diagram operator()(const requests::ExamplesPicture& picture) const {
    return Diagram(examples_scene(*picture.decision));
  }
  Diagram operator()(const std::shared_ptr<const requests::DocumentPicture>& /*picture*/) const {
    throw std::logic_error("a picture of a document needs draw_picture");
  }
};

}  // namespace

Diagram draw_rules(const requests::AutomatonPicture& picture, DrawOptions options, Budget& budget) {
  options.note = picture.note;
  return draw_automaton(AutomataPictureDrawer{budget}.titled(picture.operand), options, budget);
}

std::string page_dot(const requests::Picture& picture, Budget& budget) {
  return render(draw_automata_picture(picture, budget).scene_in(ImageFormat::Svg),
                ImageFormat::Dot);
}

std::string page_tikz(const requests::Picture& picture, const std::string& plain_layout,
                      Budget& budget) {
  const Diagram diagram = draw_automata_picture(picture, budget);
  const Scene& scene = diagram.scene_in(ImageFormat::Svg);
  return tikz_of(scene, with_whole_edges(scene, plain_layout));
}

Diagram draw_automata_picture(const requests::Picture& picture, Budget& budget) {
  return std::visit(AutomataPictureDrawer{budget}, picture);
}

std::optional<std::string> stepping_page(const requests::Picture& picture, Budget& budget) {
  if (const auto* pair = std::get_if<requests::RunPairPicture>(&picture)) {
    const AutomataPictureDrawer drawer{budget};
    return run_pair_page(drawer.titled(pair->accepting), drawer.titled(pair->rejecting),
                         *pair->input, budget);
  }
  const auto* shown = std::get_if<requests::RunPicture>(&picture);
  if (shown == nullptr) return std::nullopt;
  return hedgerow::run_page(AutomataPictureDrawer{budget}.titled(shown->operand), *shown->input,
                            budget);
}

}  // namespace hedgerow::viz
