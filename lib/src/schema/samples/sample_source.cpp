#include "schema/samples/sample_source.hpp"

#include <set>

#include "core/sizes.hpp"
#include "schema/dtd/lowering.hpp"
#include "schema/loading/rooted_grammar.hpp"
#include "schema/samples/repairs.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

Grammar grammar_for_samples(const Schema& schema, Budget& budget) {
  const std::optional<Dtd>& dtd = schema.dtd();
  if (!dtd) return schema.grammar()->grammar();
  if (const std::vector<std::string> errors = dtd->errors(); !errors.empty())
    throw Error(errors[0], "mend the DTD first");
  // Another namespace than the default would be valid, but of no use to anyone.
  xml::Declarations declarations = dtd->declarations();
  for (xml::ElementDeclaration& element : declarations.elements) {
    for (xml::AttributeDeclaration& attribute : element.attributes) {
      if (xml::declares_namespace(attribute.name) && attribute.has_default())
        attribute.presence = xml::AttributeDeclaration::Presence::Fixed;
    }
  }
  return lowered(declarations, budget);
}

}  // namespace

SampleSource::SampleSource(const Schema& schema, Budget& limits)
    : budget(limits),
      grammar(grammar_for_samples(schema, limits)),
      open(grammar),
      values(open, limits),
      schema_(schema) {
  Forbidden forbidden;
  NameClass root_names;
  if (const std::optional<Dtd>& dtd = schema.dtd()) {
    root_names = NameClass::just(grammar.name("", dtd->root()));
    const Names& entities = dtd->declarations().unparsed_entities;
    for (Id id = 0; id < entities.size(); ++id) entities_.emplace_back(entities[id]);
    forbidden.entities = entities.size() == 0;
  } else {
    root_names = schema.grammar()->declared_roots();
  }
  trees_ = std::make_unique<SmallestTrees>(open, values, true, budget, forbidden);
  add_roots(root_names);
  if (!grammar.checks_ids) return;
  forbidden.references = true;
  auto without_references = std::make_unique<SmallestTrees>(open, values, true, budget, forbidden);
  std::erase_if(roots_, [&](const Root& root) {
    return without_references->cost(root.leaf) == kHuge && !leads_to_identifier({&root, 1});
  });
  if (!leads_to_identifier(roots_)) trees_ = std::move(without_references);
}

void SampleSource::add_roots(const NameClass& allowed) {
  for (const Id leaf : trees_->useful_leaves(grammar.start)) {
    const ElementType& element = grammar.elements[grammar.patterns[leaf].element()];
    const NameClass names = grammar.name_classes[element.names] & allowed;
    if (!names.is_finite()) {
      roots_.push_back({leaf, trees_->name_in(names)});
      continue;
    }
    for (const Name name : names.names()) roots_.push_back({leaf, name});
  }
}

bool SampleSource::leads_to_identifier(std::span<const Root> roots) {
  std::vector<Id> waiting;
  waiting.reserve(roots.size());
  for (const Root root : roots) waiting.push_back(root.leaf);
  std::set<const std::vector<Variant>*> lists;
  std::set<Id> contents;
  while (!waiting.empty()) {
    const Id type = grammar.patterns[waiting.back()].element();
    waiting.pop_back();
    if (!lists.insert(&trees_->variants(type)).second) continue;
    for (const Variant variant : trees_->variants(type)) {
      const Id content = content_of(open, type, variant);
      if (!contents.insert(content).second) continue;
      for (const Id leaf : trees_->useful_leaves(content)) {
        if (can_be_identifier(open, leaf)) return true;
        if (grammar.patterns[leaf].kind == PatternKind::Element) waiting.push_back(leaf);
      }
    }
  }
  return false;
}

// A reader that does not fetch the DTD should find the elements in the same namespaces.
void SampleSource::write_default_namespaces(SampleNode& node, std::string_view inherited) {
  const Name xmlns{Grammar::kNoNamespace, grammar.strings.find("xmlns")};
  if (node.type == kNone || xmlns.local == kNone) return;
  const auto written = [&] {
    return std::ranges::find(node.attributes, xmlns, &SampleAttribute::name);
  };
  if (written() == node.attributes.end()) {
    TreeEditor(open, *trees_, budget).add_attribute(node, NameClass::just(xmlns), [&](Id leaf) {
      const Id value = grammar.patterns[leaf].inner();
      return grammar.patterns[value].kind == PatternKind::Value &&
             grammar.patterns.literal(value) != inherited;
    });
  }
  if (written() != node.attributes.end()) inherited = written()->text.value.text;
  for (SampleNode& child : node.children) write_default_namespaces(child, inherited);
}

std::optional<std::string> SampleSource::valid_text(SampleNode& root, Layout layout) {
  if (grammar.language == Language::Dtd) write_default_namespaces(root, "");
  auto written = repair_and_write(root, open, *trees_, values, entities_, layout, budget);
  if (!written ||
      validate_against(XmlSource::text(written->text), schema_, {}, budget).problem_count > 0) {
    return std::nullopt;
  }
  return std::move(written->text);
}

}  // namespace hedgerow::schema
