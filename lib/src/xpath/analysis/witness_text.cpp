#include "xml/events/characters.hpp"
#include "xpath/analysis/dtd_namespaces.hpp"
#include "xpath/analysis/grammar.hpp"
#include "xpath/analysis/typed_schema.hpp"

namespace hedgerow::analysis {
namespace {

xml::SampleNode& root_in(xml::Sample& sample) {
  return *std::ranges::find(sample, xml::SampleNode::Type::Element, &xml::SampleNode::type);
}

void declare_namespaces(xml::Sample& sample, const Classes& classes) {
  std::set<std::string> prefixes;
  for (const xml::SampleNode& node : sample) {
    if (node.type == xml::SampleNode::Type::Element) prefixes.emplace(xml::prefix_of(node.name));
    for (const auto& [name, value] : node.attributes) prefixes.emplace(xml::prefix_of(name));
  }
  for (const std::string& prefix : prefixes) {
    if (!prefix.empty() && prefix != "xml" && prefix != "xmlns")
      root_in(sample).attributes["xmlns:" + prefix] = classes.namespace_of(prefix);
  }
}

std::string doctype_for(const std::string& root, const std::set<std::string>& entities) {
  if (entities.empty()) return {};
  std::string text = "<!DOCTYPE " + root + " [<!NOTATION example SYSTEM \"example\">";
  for (const std::string& name : entities)
    text.append("<!ENTITY ").append(name).append(" SYSTEM \"example.bin\" NDATA example>");
  return text + "]>";
}

}  // namespace

std::optional<std::string> witness_text(xml::Sample sample, const std::optional<Schema>& schema,
                                        const Grammar& grammar, const Classes& classes,
                                        Budget& budget) {
  if (sample.empty()) return std::nullopt;
  if (!schema) {
    declare_namespaces(sample, classes);
    return to_xml(sample);
  }
  if (const std::optional<Dtd>& dtd = schema->dtd()) {
    xml::complete(sample, dtd->declarations());
    if (classes.expands_names()) write_fixed_namespaces(sample, dtd->declarations());
    std::string text = to_xml(sample);
    if (xml::first_problem(text, *dtd, budget)) return std::nullopt;
    return text;
  }
  std::string text = doctype_for(root_in(sample).name, grammar.typed->entities) + to_xml(sample);
  if (validate_against(XmlSource::text(text, "witness"), *schema, {}, budget).problem_count > 0)
    return std::nullopt;
  return text;
}

}  // namespace hedgerow::analysis
