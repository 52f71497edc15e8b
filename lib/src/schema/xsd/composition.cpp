// Reading the documents. symbols.cpp has the names that they define.
#include "schema/xsd/composition.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/xsd/syntax.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

constexpr std::string_view kXmlAttributes = R"(
  <attribute name="lang"><simpleType><union memberTypes="language">
    <simpleType><restriction base="string"><enumeration value=""/></restriction></simpleType>
  </union></simpleType></attribute>
  <attribute name="space"><simpleType><restriction base="NCName">
    <enumeration value="default"/><enumeration value="preserve"/>
  </restriction></simpleType></attribute>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/>
    <attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>)";

constexpr std::string_view kXsiAttributes = R"(
  <attribute name="type" type="QName"/>
  <attribute name="nil" type="boolean"/>
  <attribute name="schemaLocation"><simpleType><list itemType="anyURI"/></simpleType></attribute>
  <attribute name="noNamespaceSchemaLocation" type="anyURI"/>)";

std::string real_path(const std::string& path) {
  std::error_code error;
  const std::filesystem::path real = std::filesystem::canonical(path, error);
  return error ? path : real.string();
}

std::string target_in_words(std::string_view uri) {
  return uri.empty() ? "no target namespace" : "the target namespace " + quote(uri);
}

std::set<const Source*> with_its_parts(const Source& source, Budget& budget) {
  std::set<const Source*> found;
  std::vector<const Source*> waiting{&source};
  while (!waiting.empty()) {
    const Source* next = waiting.back();
    waiting.pop_back();
    budget.tick();
    if (found.insert(next).second)
      waiting.insert(waiting.end(), next->parts.begin(), next->parts.end());
  }
  return found;
}

}  // namespace

Composition::Composition(std::vector<SchemaFile> entries, SchemaFiles& files, Grammar& grammar)
    : files_(files), grammar_(grammar) {
  std::vector<std::string_view> types{"anyType"};
  for (const std::string_view type : Datatype::built_in_names()) types.push_back(type);
  for (const std::string_view type : types) {
    const Name name = grammar_.name(kXsdNamespace, type);
    globals_.push_back({SymbolSpace::Type, name, {}});
    symbols_[static_cast<Id>(SymbolSpace::Type)][pack(name.uri, name.local)] = &globals_.back();
  }
  for (SchemaFile& entry : entries) {
    const auto known = roots_by_path_.find(real_path(entry.path));
    const SchemaNode& root =
        known != roots_by_path_.end() ? *known->second : parse(std::move(entry));
    add_source(root, target_of(root), 0);
  }
  for (const auto& [place, redefined] : redefinitions_)
    redefine(place, with_its_parts(*redefined, files_.budget()));
  const Id xml_uri = grammar_.strings.add(xml::kXmlNamespace);
  if (std::ranges::any_of(sources_, [&](auto& it) { return it.imported.contains(xml_uri); }))
    add_built_in_attributes(xml::kXmlNamespace);
  choose_prefixes();
}

Id Composition::target_of(const SchemaNode& root) {
  return grammar_.strings.add(token(root, "targetNamespace").value_or(""));
}

const SchemaNode& Composition::parse(SchemaFile file) {
  const SchemaDocument& document = documents_.emplace_back(std::move(file), files_);
  check_syntax(document.root());
  if (!document.path().empty()) roots_by_path_[real_path(document.path())] = &document.root();
  if (const SchemaNode* rule = has_schematron_ ? nullptr : find_schematron(document.root())) {
    has_schematron_ = true;
    grammar_.warnings.push_back(
        {rule->location(), {}, "the embedded Schematron rules are ignored"});
  }
  return document.root();
}

// Null, with a warning, if there is nothing to read. A file that is read must be a correct one.
const SchemaNode* Composition::document_named_at(Place place, Id target) {
  const SchemaNode& node = *place.node;
  const std::string_view reference = token(node, "schemaLocation").value_or("");
  SchemaFile file;
  try {
    const std::string path = files_.locate(reference, node.base(), node.location());
    if (const auto known = roots_by_path_.find(real_path(path)); known != roots_by_path_.end())
      return known->second;
    file = files_.read(path);
  } catch (const Error& error) {
    const bool redefines = std::ranges::any_of(
        node.children, [](const SchemaNode* inner) { return inner->local != "annotation"; });
    if (redefines) fail(node, "cannot read the schema to redefine: " + error.cause(), error.hint());
    std::string note =
        fmt::format("the {} of {} is skipped: {}", node.local, quote(reference), error.cause());
    if (!error.hint().empty()) note += "; " + error.hint();
    grammar_.warnings.push_back({node.location(), {}, note});
    unread_.push_back({target, std::move(note)});
    return nullptr;
  }
  return &parse(std::move(file));
}

Source& Composition::add_source(const SchemaNode& root, Id target, Id depth) {
  Source*& known = sources_by_root_[{&root, target}];
  if (known != nullptr) return *known;
  if (depth > kDeepest) too_deep(root, "the schema's files refer to each other");
  sources_.push_back({&root, target, target != target_of(root)});
  Source& source = *(known = &sources_.back());
  files_.budget().tick(root.children.size());
  for (const SchemaNode* node : root.children) declare({node, &source});
  for (const SchemaNode* node : root.children) {
    if (node->local == "import") import({node, &source}, source, depth + 1);
    if (node->local == "include" || node->local == "redefine")
      include({node, &source}, source, depth + 1);
  }
  return source;
}

void Composition::include(Place place, Source& into, Id depth) {
  const SchemaNode* root = document_named_at(place, into.target);
  if (root == nullptr) return;
  const Id target = target_of(*root);
  if (target != into.target && target != Grammar::kNoNamespace) {
    fail(*place.node,
         fmt::format("{} has {}, but this file has {}", root->document->name(),
                     target_in_words(grammar_.strings[target]),
                     target_in_words(grammar_.strings[into.target])),
         "use xs:import for another namespace");
  }
  const Source& part = add_source(*root, into.target, depth);
  into.parts.push_back(&part);
  if (place.node->local == "redefine") redefinitions_.push_back({place, &part});
}

void Composition::import(Place place, Source& into, Id depth) {
  const SchemaNode& node = *place.node;
  const std::string_view uri = token(node, "namespace").value_or("");
  const Id target = grammar_.strings.add(uri);
  if (target == target_of(*into.root)) {
    fail(node,
         uri.empty() ? "xs:import names no namespace, and this file has no target namespace"
                     : "xs:import names the target namespace of this file",
         "name the other file's namespace, or use xs:include if it is the same");
  }
  into.imported.insert(target);
  const auto location = token(node, "schemaLocation");
  if (!location) return;
  const bool is_built_in = uri == xml::kXmlNamespace || uri == kXsiNamespace;
  if (is_built_in && location->find("://www.w3.org/") != std::string_view::npos) return;
  const SchemaNode* root = document_named_at(place, target);
  if (root == nullptr) return;
  if (target_of(*root) != target) {
    fail(node,
         fmt::format("{} has {}, but the import asks for {}", root->document->name(),
                     target_in_words(token(*root, "targetNamespace").value_or("")),
                     target_in_words(uri)),
         R"(correct "namespace" or "schemaLocation")");
  }
  // Schemas often bring their own copies of what they import, and a location is only a hint.
  if (!sources_by_root_.contains({root, target}) && repeats_a_name(*root, target)) {
    std::string note =
        fmt::format("the import of {} is skipped: another file has already defined its names",
                    quote(*location));
    if (!is_built_in) grammar_.warnings.push_back({node.location(), {}, note});
    unread_.push_back({target, std::move(note)});
    return;
  }
  add_source(*root, target, depth);
}

// They fill in what the schema's own copy of xml.xsd, if it has one, does not declare.
void Composition::add_built_in_attributes(std::string_view uri) {
  const bool is_xml = uri == xml::kXmlNamespace;
  if (!built_in_namespaces_.insert(is_xml ? xml::kXmlNamespace : kXsiNamespace).second) return;
  const SchemaNode& root =
      parse({is_xml ? "the built-in xml.xsd" : "the built-in xsi.xsd",
             {},
             fmt::format(R"(<schema xmlns="{}" targetNamespace="{}">{}</schema>)", kXsdNamespace,
                         uri, is_xml ? kXmlAttributes : kXsiAttributes)});
  sources_.push_back({&root, target_of(root), false, true});
  for (const SchemaNode* node : root.children) declare({node, &sources_.back()});
}

void Composition::choose_prefixes() {
  std::set<std::string_view> taken;
  const auto choose = [&](std::string_view uri, std::string_view prefix) {
    const Id id = grammar_.strings.add(uri);
    if (!grammar_.prefixes.contains(id) && taken.insert(prefix).second)
      grammar_.prefixes.emplace(id, prefix);
  };
  choose(xml::kXmlNamespace, "xml");
  if (!sources_.empty()) choose(token(*sources_[0].root, "targetNamespace").value_or(""), "");
  for (const Source& source : sources_) {
    for (const auto* binding = source.root->bindings; binding != nullptr;
         binding = binding->outer) {
      if (!binding->prefix.empty()) choose(binding->uri, binding->prefix);
    }
  }
  choose(kXsdNamespace, "xs");
  choose(kXsiNamespace, "xsi");
  grammar_.prefixes.erase(Grammar::kNoNamespace);
}

}  // namespace hedgerow::schema::xsd
