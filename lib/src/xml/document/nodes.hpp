// A document as arrays, in document order. Node 0 is the document node, and a node's descendants
// are the stretch that follows it. An element's attributes and namespaces stand before its
// children.
#pragma once

#include <future>
#include <memory>

#include "core/tables.hpp"
#include "hedgerow/xml/document.hpp"

namespace hedgerow::xml {

/// Stores keep these numbers. A Declaration is an xmlns attribute, which XPath does not see.
enum class NodeKind : std::uint8_t {
  Document,
  Element,
  Text,
  Comment,
  Instruction,
  Attribute,
  Declaration,
  Namespace
};

/// Whether such a node is a child or the document, and not something that an element merely has.
inline bool is_in_tree(NodeKind kind) {
  return kind < NodeKind::Attribute;
}

/// What nodes of one kind and name share.
struct NodeLabel {
  NodeKind kind;
  /// As written. For a Declaration or a Namespace it is the prefix, and for an Instruction the
  /// target.
  std::string name{};
  std::string uri{};
  bool is_identifier = false;
  /// The mean number of nodes right below one of them.
  double fan_out = 0;

  [[nodiscard]] std::string_view local() const;
};

struct Nodes {
  std::vector<NodeKind> kind;
  std::vector<Id> label;
  std::vector<Id> parent;
  /// Just past the node's descendants.
  std::vector<Id> end;
  std::vector<NodeLabel> labels;
  Rows<Id> with_label;
  bool has_declarations = false;

  // All text nodes' text is in `text`, so that an element's string value is one stretch of it. The
  // other values are in `values`. Each array of offsets has a last entry for the end, which for
  // `value_at` follows the last value.
  std::string text;
  std::string values;
  std::vector<Id> text_at;
  std::vector<Id> value_at;

  [[nodiscard]] Id size() const { return count(kind); }
  [[nodiscard]] const NodeLabel& label_of(Id node) const { return labels[label[node]]; }
  [[nodiscard]] std::string_view value(Id node) const {
    if (kind[node] <= NodeKind::Text)
      return {text.data() + text_at[node], text_at[end[node]] - text_at[node]};
    return {values.data() + value_at[node], value_at[node + 1] - value_at[node]};
  }
  [[nodiscard]] bool is_above(Id ancestor, Id node) const {
    return ancestor < node && node < end[ancestor];
  }
  /// Just past the node's attributes and namespaces.
  [[nodiscard]] Id first_child(Id node) const {
    Id child = node + 1;
    while (child < end[node] && !is_in_tree(kind[child])) ++child;
    return child;
  }
  /// The nearest declaration of each prefix, at `node` and above.
  [[nodiscard]] std::vector<Id> declarations_at(Id node) const;
};

/// Takes nodes in document order. The document node is open from the start.
class NodesBuilder {
 public:
  /// `bytes` is a guess at the size of the document's text.
  explicit NodesBuilder(std::uint64_t bytes = 0);

  Id label_for(const NodeLabel& label);
  void open(Id label);
  void close() {
    nodes_->end[open_] = nodes_->size();
    open_ = nodes_->parent[open_];
  }
  void leaf(Id label, std::string_view value);
  /// Goes on with the text node before it, if there is one.
  void text(std::string_view piece);
  Document finish();

 private:
  void add(NodeKind kind, Id label);
  void prepare_pages();

  std::shared_ptr<Nodes> nodes_ = std::make_shared<Nodes>();
  Names label_keys_;
  Id open_ = kNone;
  std::future<void> pages_;
};

/// A copy in which each element has a Namespace node for every prefix in scope.
Document with_namespace_nodes(const Nodes& nodes, Budget& budget);

/// With `lexical`, the URI of a name is its prefix, so that names are compared as written.
Document read_document(Bytes& bytes, const XmlOptions& options, bool lexical, Budget& budget);

}  // namespace hedgerow::xml
