#include "schema/files/schema_document.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/attribute_defaults.hpp"
#include "xml/events/characters.hpp"
#include "xml/events/uri.hpp"

namespace hedgerow::schema {

std::optional<std::string_view> declared_namespace(const NamespaceBinding* bindings,
                                                   std::string_view prefix) {
  for (; bindings != nullptr && bindings->index == nullptr; bindings = bindings->outer) {
    if (bindings->prefix == prefix) return bindings->uri;
  }
  if (bindings == nullptr) return std::nullopt;
  const auto found = bindings->index->find(prefix);
  if (found == bindings->index->end()) return std::nullopt;
  return found->second;
}

const std::string* SchemaNode::attribute(std::string_view name) const {
  for (const Attribute& candidate : attributes) {
    if (candidate.uri.empty() && candidate.local == name) return &candidate.value;
  }
  return nullptr;
}

std::optional<std::string_view> SchemaNode::namespace_of(std::string_view prefix) const {
  if (const auto declared = declared_namespace(bindings, prefix)) return declared;
  if (prefix == "xml") return xml::kXmlNamespace;
  return ValueContext::namespace_of(prefix);
}

std::string SchemaNode::base() const {
  std::string outer = parent != nullptr ? parent->base() : xml::uri_of(document->path());
  for (const Attribute& candidate : attributes) {
    if (candidate.uri == xml::kXmlNamespace && candidate.local == "base")
      return xml::resolved(candidate.value, outer);
  }
  return outer;
}

Location SchemaNode::location() const {
  return {document->name(), line, column, {}};
}

class SchemaDocument::Builder final : public xml::Handler {
 public:
  explicit Builder(SchemaDocument& document) : document_(document) {}

  void open(Id name, std::span<const xml::Attribute> given) override {
    const Location at = reading().tag_location();
    if (open_.size() == kDeepest) {
      throw LimitReached(Limit::Size, fmt::format("{}:{}: the schema is nested more than {} deep",
                                                  at.file, at.line, kDeepest));
    }
    SchemaNode& node = document_.nodes_.emplace_back();
    node.document = &document_;
    node.line = static_cast<Id>(at.line);
    node.column = static_cast<Id>(at.column);
    if (!open_.empty()) {
      node.parent = open_.back();
      node.bindings = node.parent->bindings;
      open_.back()->children.push_back(&node);
      if (xml::is_blank(open_.back()->text)) open_.back()->text.clear();
    }
    open_.push_back(&node);
    const auto attributes = defaults_.applied(reading(), name, given, this);
    for (const auto& [attribute, value] : attributes) {
      const Spelling spelling = spelling_of(attribute);
      if (!spelling.declares) continue;
      document_.bindings_.push_back(
          {spelling.prefix.empty() ? "" : spelling.local, kept(value), node.bindings});
      node.bindings = &document_.bindings_.back();
    }
    if (node.parent == nullptr) index_root_namespaces();
    node.uri = namespace_for(node, spelling_of(name).prefix);
    node.local = spelling_of(name).local;
    node.attributes.reserve(attributes.size());
    for (const auto& [attribute, value] : attributes) {
      const Spelling spelling = spelling_of(attribute);
      if (spelling.declares) continue;
      node.attributes.push_back(
          {spelling.prefix.empty() ? "" : namespace_for(node, spelling.prefix), spelling.local,
           std::string(value)});
    }
  }

  void text(std::string_view piece) override { open_.back()->text += piece; }

  void close() override {
    SchemaNode& node = *open_.back();
    if (!node.children.empty() && xml::is_blank(node.text)) node.text.clear();
    open_.pop_back();
  }

 private:
  struct Spelling {
    std::string_view prefix;
    std::string_view local;
    bool declares;
  };

  std::string_view kept(std::string_view text) { return *document_.strings_.emplace(text).first; }

  void index_root_namespaces() {
    for (const NamespaceBinding& binding : document_.bindings_)
      document_.root_namespaces_[binding.prefix] = binding.uri;
    if (!document_.bindings_.empty())
      document_.bindings_.back().index = &document_.root_namespaces_;
  }

  Spelling spelling_of(Id name) {
    while (spellings_.size() <= name) {
      const std::string_view written = kept(reading().names[count(spellings_)]);
      spellings_.push_back(
          {xml::prefix_of(written), xml::local_part_of(written), xml::declares_namespace(written)});
    }
    return spellings_[name];
  }

  static std::string_view namespace_for(const SchemaNode& node, std::string_view prefix) {
    if (const auto uri = node.namespace_of(prefix)) return *uri;
    throw Error(fmt::format("the prefix {} is not declared", quote(prefix)),
                fmt::format("add xmlns:{}=\"…\" to this element or one around it", prefix),
                node.location());
  }

  SchemaDocument& document_;
  xml::AttributeDefaults defaults_;
  std::vector<Spelling> spellings_;
  std::vector<SchemaNode*> open_;
};

SchemaDocument::SchemaDocument(SchemaFile file, SchemaFiles& files)
    : name_(std::move(file.name)), path_(std::move(file.path)) {
  // Many schemas name the W3C's DTD for schemas, which adds nothing, and which few have a copy of.
  XmlOptions options = files.options();
  options.warn = nullptr;
  Bytes bytes(std::move(file.bytes), name_, path_);
  Builder builder(*this);
  xml::read(bytes, xml::ExternalDtd::Wanted, options, builder, files.budget());
}

}  // namespace hedgerow::schema
