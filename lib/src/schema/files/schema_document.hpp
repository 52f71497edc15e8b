// A file of a schema in XML syntax, as a tree with its names resolved.
#pragma once

#include <deque>
#include <map>
#include <memory>
#include <unordered_set>

#include "schema/datatypes/datatype.hpp"
#include "schema/files/schema_files.hpp"

namespace hedgerow::schema {

class SchemaDocument;

using NamespacesByPrefix = std::map<std::string_view, std::string_view>;

/// One namespace declaration, and those around it.
struct NamespaceBinding {
  std::string_view prefix;
  std::string_view uri;
  const NamespaceBinding* outer;
  /// This one and all around it, or null. The top of a file, which may have many, has an index.
  const NamespacesByPrefix* index = nullptr;
};

/// The innermost declaration of `prefix`. `bindings` may be null.
std::optional<std::string_view> declared_namespace(const NamespaceBinding* bindings,
                                                   std::string_view prefix);

/// Its views and pointers last as long as its document.
struct SchemaNode final : ValueContext {
  struct Attribute {
    std::string_view uri;
    std::string_view local;
    std::string value;
  };

  /// The value of the attribute with this name and no namespace, or null.
  [[nodiscard]] const std::string* attribute(std::string_view name) const;
  [[nodiscard]] std::optional<std::string_view> namespace_of(
      std::string_view prefix) const override;
  /// The URI that references count from, with `xml:base` applied.
  [[nodiscard]] std::string base() const;
  [[nodiscard]] Location location() const;

  std::string_view uri;
  std::string_view local;
  /// Without the namespace declarations.
  std::vector<Attribute> attributes;
  std::vector<const SchemaNode*> children;
  /// All the text directly inside. It is empty if there are children and only white space.
  std::string text;
  const SchemaNode* parent = nullptr;
  const NamespaceBinding* bindings = nullptr;
  const SchemaDocument* document = nullptr;
  Id line = 0;
  Id column = 0;
};

class SchemaDocument {
 public:
  /// So the readers may recurse.
  static constexpr std::size_t kDeepest = 1000;

  /// Throws Error if the file is not well-formed, or uses a prefix that it does not declare.
  SchemaDocument(SchemaFile file, SchemaFiles& files);
  SchemaDocument(const SchemaDocument&) = delete;
  SchemaDocument& operator=(const SchemaDocument&) = delete;

  [[nodiscard]] const SchemaNode& root() const { return nodes_.front(); }
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::string& path() const { return path_; }

 private:
  class Builder;

  std::string name_;
  std::string path_;
  std::deque<SchemaNode> nodes_;
  std::deque<NamespaceBinding> bindings_;
  NamespacesByPrefix root_namespaces_;
  std::unordered_set<std::string> strings_;
};

}  // namespace hedgerow::schema
