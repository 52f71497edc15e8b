// Draws what any report says to draw.
#include "hedgerow/viz/documents.hpp"
#include "internal/requests/document_picture.hpp"
#include "internal/requests/drawing.hpp"
#include "label_pictures.hpp"
#include "witnesses.hpp"

namespace hedgerow::viz {
namespace {

struct DocumentPictureDrawer {
  Budget& budget;

  Diagram operator()(const requests::NodesPicture& picture) const {
    return hedgerow::draw_nodes({*picture.nodes}, picture.caption);
  }
  Diagram operator()(const requests::PlanePicture& picture) const {
    return Diagram(plane_scene(*picture.nodes, picture.partitions, picture.region));
  }
  Diagram operator()(const requests::SchemaWitnessPicture& picture) const {
    const auto& [answer, first, second] = picture;
    // Only a DTD always has a small automaton.
    if (first.language() != "DTD" || second.language() != "DTD")
      return faulty_element_picture(*answer, (answer->accepted_by_first ? second : first).title(),
                                    budget);
    return hedgerow::draw_counterexample(*answer, {first.automaton(budget), first.title()},
                                         {second.automaton(budget), second.title()}, budget);
  }
  Diagram operator()(const requests::QueryWitnessPicture& picture) const {
    return viz::query_witness_picture(picture.answer, picture.queries, picture.selected);
  }
  Diagram operator()(const requests::StorePicture& picture) const {
    return Diagram(ltree_scene(picture.layout, picture.tags));
  }
  Diagram operator()(const LTreeLayout& layout) const { return hedgerow::draw_ltree(layout); }
};

}  // namespace

Diagram draw_picture(const requests::Picture& picture, Budget& budget) {
  const auto* document = std::get_if<std::shared_ptr<const requests::DocumentPicture>>(&picture);
  return document != nullptr ? std::visit(DocumentPictureDrawer{budget}, (*document)->content)
                             : draw_automata_picture(picture, budget);
}

}  // namespace hedgerow::viz
