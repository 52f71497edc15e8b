// An automaton that stands for a schema with namespaces reads each element by its namespace and
// local name, whatever prefix the document has chosen.
#pragma once

#include "core/tables.hpp"
#include "xml/events/attribute_defaults.hpp"

namespace hedgerow::xml {

/// The label for a name. If it is empty, labels are the names as written.
using Labelling = std::function<std::string(std::string_view uri, std::string_view local)>;

/// The labels of one document's open elements.
class OpenLabels {
 public:
  explicit OpenLabels(Labelling labelling) : labelling_(std::move(labelling)) {}

  /// A prefix that is not declared stays in the local name, which no schema can list.
  void open(Reading& reading, Id name, std::span<const Attribute> given);
  void close();
  /// An id in the reading's names.
  [[nodiscard]] Id innermost() const { return open_.back().label; }

 private:
  struct Element {
    Id label;
    Id outer_bindings;
  };
  struct Binding {
    Id prefix;
    Id shadowed_uri;
  };

  Id prefix_id(std::string_view prefix);
  void bind(std::string_view prefix, std::string_view uri);

  Labelling labelling_;
  AttributeDefaults defaults_;
  Names prefixes_;
  Names uris_;
  // For each prefix, its namespace or kNone.
  std::vector<Id> bound_;
  std::vector<Binding> bindings_;
  std::vector<Element> open_;
  // By namespace and written name.
  Memo<2> labels_;
};

}  // namespace hedgerow::xml
