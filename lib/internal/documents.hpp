// The nodes of a document as a picture shows them.
#pragma once

#include <string>
#include <vector>

#include "hedgerow/xml/document.hpp"

namespace hedgerow::xml {

/// A view of a document, which must outlive it. Nodes have the ids of `NodeList::ids`: they are in
/// document order, and 0 is the document node.
class DocumentOutline {
 public:
  struct Numbers {
    std::vector<Id> pre;
    std::vector<Id> post;
  };

  explicit DocumentOutline(const Document& document) : nodes_(document.nodes()) {}

  [[nodiscard]] Id size() const;
  /// kNone for the document node.
  [[nodiscard]] Id parent(Id node) const;
  /// `a`, `@b` or `“some text”`, with a long value cut short.
  [[nodiscard]] std::string label(Id node) const;
  /// Whether the node is a namespace or the declaration of one.
  [[nodiscard]] bool is_namespace(Id node) const;
  [[nodiscard]] bool is_blank_text(Id node) const;
  /// Each node's ranks in preorder and postorder, as `NodeList::numbers` gives them.
  [[nodiscard]] Numbers numbers() const;

 private:
  const Nodes& nodes_;
};

}  // namespace hedgerow::xml
