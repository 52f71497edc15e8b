#include "core/text.hpp"
#include "internal/documents.hpp"
#include "xml/document/node_text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::xml {

Id DocumentOutline::size() const {
  return nodes_.size();
}

Id DocumentOutline::parent(Id node) const {
  return nodes_.parent[node];
}

std::string DocumentOutline::label(Id node) const {
  constexpr std::size_t kBytesShown = 200;
  const std::string& name = nodes_.label_of(node).name;
  const std::string value =
      nodes_.kind[node] <= NodeKind::Element
          ? ""
          : shortened(collapsed(nodes_.value(node).substr(0, kBytesShown), " \t\r\n"), 40);
  switch (nodes_.kind[node]) {
    case NodeKind::Document:
      return "/";
    case NodeKind::Element:
      return name;
    case NodeKind::Text:
      return "“" + value + "”";
    case NodeKind::Comment:
      return "<!--" + value + "-->";
    case NodeKind::Instruction:
      return "<?" + name + "?>";
    case NodeKind::Attribute:
      return "@" + name;
    default:
      return "namespace::" + name;
  }
}

bool DocumentOutline::is_namespace(Id node) const {
  return nodes_.kind[node] > NodeKind::Attribute;
}

bool DocumentOutline::is_blank_text(Id node) const {
  return nodes_.kind[node] == NodeKind::Text && is_blank(nodes_.value(node));
}

DocumentOutline::Numbers DocumentOutline::numbers() const {
  Ranks ranks = ranks_of(nodes_);
  return {std::move(ranks.pre), std::move(ranks.post)};
}

}  // namespace hedgerow::xml
