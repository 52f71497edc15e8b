#include "xpath/analysis/dtd_namespaces.hpp"

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::analysis {
namespace {

std::string declaration_for(std::string_view name) {
  const std::string_view prefix = xml::prefix_of(name);
  return prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
}

bool has_fixed_value(const xml::AttributeDeclaration* attribute) {
  return attribute != nullptr && attribute->presence == xml::AttributeDeclaration::Presence::Fixed;
}

}  // namespace

DtdNamespaces::DtdNamespaces(const Dtd& dtd, const Classes& classes)
    : dtd_(dtd.declarations()), classes_(classes) {
  if (!classes.expands_names()) return;
  inherited_["xmlns:xml"] = xml::kXmlNamespace;
  if (dtd_.attribute(dtd_.declared(dtd.root()), "xmlns") == nullptr) inherited_["xmlns"] = "";
  for (const xml::ElementDeclaration& element : dtd_.elements) {
    for (const xml::AttributeDeclaration& attribute : element.attributes) {
      if (!xml::declares_namespace(attribute.name) || attribute.name == "xmlns:xml") continue;
      auto& known = inherited_.try_emplace(attribute.name, attribute.value).first->second;
      if (!has_fixed_value(&attribute) || known != attribute.value) known.reset();
    }
  }
}

std::string DtdNamespaces::namespace_of(std::string_view name, Id label) const {
  const std::string declaration = declaration_for(name);
  if (const auto* own = dtd_.attribute(label, declaration); has_fixed_value(own)) return own->value;
  const auto known = inherited_.find(declaration);
  if (const auto uri = known == inherited_.end() ? std::nullopt : known->second) return *uri;
  throw Error("the DTD does not fix the namespace of " + quote(name),
              "leave out --ns, and names are compared as they are written");
}

Id DtdNamespaces::class_of(NodeKind kind, std::string_view name, Id label) const {
  if (!classes_.expands_names() || (kind == NodeKind::Attribute && xml::prefix_of(name).empty()))
    return classes_.of(kind, name);
  return classes_.of(kind, namespace_of(name, label), xml::local_part_of(name));
}

void write_fixed_namespaces(xml::Sample& sample, const xml::Declarations& dtd) {
  std::set<std::string> used;
  for (const xml::SampleNode& node : sample) {
    if (node.type == xml::SampleNode::Type::Element) used.insert(declaration_for(node.name));
    for (const auto& [name, value] : node.attributes) used.insert(declaration_for(name));
  }
  // What the declarations say around each open element.
  std::vector<std::map<std::string, std::string>> scopes(1);
  for (xml::SampleNode& node : sample) {
    if (node.type != xml::SampleNode::Type::Element) continue;
    scopes.resize(node.depth + 1);
    std::map<std::string, std::string> scope = scopes.back();
    for (const std::string& declaration : used) {
      const auto* own = dtd.attribute(dtd.declared(node.name), declaration);
      if (has_fixed_value(own) && std::exchange(scope[declaration], own->value) != own->value)
        node.attributes[declaration] = own->value;
    }
    scopes.push_back(std::move(scope));
  }
}

}  // namespace hedgerow::analysis
