// What the pictures of labels need to know about a query or a store.
#include "internal/documents.hpp"
#include "internal/requests/document_picture.hpp"
#include "xpath/engines/evaluator.hpp"
#include "xpath/syntax/vocabulary.hpp"

namespace hedgerow::requests {
namespace {

std::optional<Quadrant> quadrant_of(xpath::Axis axis) {
  using enum xpath::Axis;
  switch (axis) {
    case Self:
    case Namespace:
      return std::nullopt;
    case Parent:
    case Ancestor:
    case AncestorOrSelf:
      return Quadrant::Ancestors;
    case Following:
    case FollowingSibling:
      return Quadrant::Following;
    case Preceding:
    case PrecedingSibling:
      return Quadrant::Preceding;
    default:
      return Quadrant::Descendants;
  }
}

// In the order of their labels: the document node and each element have two, and others have one.
std::vector<LeafTag> first_tags(const Document& document) {
  const xml::Nodes& nodes = document.nodes();
  const xml::DocumentOutline outline(document);
  std::vector<LeafTag> tags;
  Id depth = 0;
  for (Id node = 0; node < nodes.size() && tags.size() < kMostLeavesDrawn; ++node) {
    if (nodes.kind[node] > xml::NodeKind::Element) {
      tags.push_back({outline.is_blank_text(node) ? "blank text" : outline.label(node), depth});
    } else {
      tags.push_back({node == 0 ? "start of document" : "<" + outline.label(node) + ">", depth++});
    }
    for (Id done = node; done != kNone && nodes.end[done] == node + 1; done = nodes.parent[done]) {
      if (nodes.kind[done] > xml::NodeKind::Element) continue;
      tags.push_back({done == 0 ? "end of document" : "</" + outline.label(done) + ">", --depth});
    }
  }
  return tags;
}

}  // namespace

std::optional<AxisRegion> axis_region(const Query& query, const NodeList& found, Budget& budget) {
  const xpath::Syntax& syntax = query.syntax();
  const xpath::Expression* path = &syntax.root;
  while (path->op == xpath::Op::Filter) path = path->operands.data();
  // Namespace nodes have no place of their own in the plane.
  if (path->op != xpath::Op::Path || syntax.uses_namespace_axis) return std::nullopt;
  const xpath::Axis axis = path->steps.back().axis;
  const std::optional<Quadrant> quadrant = quadrant_of(axis);
  if (!quadrant) return std::nullopt;
  xpath::Expression before = *path;
  before.steps.pop_back();
  xpath::Value contexts = xpath::Evaluator(syntax, found.document().nodes(), nullptr, budget)
                              .evaluate(before.steps.empty() ? before.operands[0] : before);
  return AxisRegion{axis == xpath::Axis::DescendantAttribute
                        ? "//@"
                        : std::string(xpath::kAxisNames.at(static_cast<std::size_t>(axis))),
                    *quadrant, std::get<xpath::NodeSet>(std::move(contexts))};
}

StorePicture store_picture(Store& store, Budget& budget) {
  const QueryResult root = store.evaluate(Query("/"), {.engine = Engine::Linear}, budget);
  return {store.layout(budget), first_tags(std::get<NodeList>(root.value).document())};
}

}  // namespace hedgerow::requests
