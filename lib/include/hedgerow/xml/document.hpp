#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"
#include "hedgerow/xml/source.hpp"

namespace hedgerow {

namespace xml {
struct Nodes;
class Addresses;
}  // namespace xml

/// A document in memory, as XPath sees it: entities are expanded, and attributes have their DTD's
/// defaults. It is immutable, and copies share their data.
class Document {
 public:
  explicit Document(std::shared_ptr<const xml::Nodes> nodes) : nodes_(std::move(nodes)) {}

  /// For the library's algorithms.
  [[nodiscard]] const xml::Nodes& nodes() const { return *nodes_; }

 private:
  std::shared_ptr<const xml::Nodes> nodes_;
};

/// Reads a whole document, in time and memory linear in its size. Throws Error if it is not
/// well-formed, or uses an entity that is not known. A DTD that cannot be read is a warning.
Document load_document(const XmlSource& source, const XmlOptions& options, Budget& budget);

/// Some nodes of a document, in document order. An index must be less than `size()`.
class NodeList {
 public:
  /// For the library's algorithms.
  NodeList(Document document, std::vector<Id> nodes);

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }
  /// The node as XML. An element has the namespace declarations that it inherits.
  [[nodiscard]] std::string xml(std::size_t index) const;
  /// Its string value.
  [[nodiscard]] std::string_view text(std::size_t index) const;
  /// As in `/a/b[2]/@c`.
  [[nodiscard]] std::string path(std::size_t index) const;
  /// Its ranks in preorder and postorder, from 1. The document node has the preorder rank 0.
  [[nodiscard]] std::pair<Id, Id> numbers(std::size_t index) const;

  /// For the library's algorithms.
  [[nodiscard]] const Document& document() const { return document_; }
  [[nodiscard]] const std::vector<Id>& ids() const { return nodes_; }

 private:
  Document document_;
  std::vector<Id> nodes_;
  std::shared_ptr<xml::Addresses> addresses_;
};

}  // namespace hedgerow
