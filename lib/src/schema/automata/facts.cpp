#include <set>

#include "schema/automata/automata.hpp"
#include "schema/automata/labels.hpp"
#include "schema/grammar/derivatives.hpp"

namespace hedgerow::schema {
namespace {

// Two declarations with the same content are one type, as when XML Schema repeats a local element.
bool has_competing_types(const Grammar& grammar, const std::vector<Id>& types) {
  std::map<Name, Id> contents;
  std::vector<const ElementType*> wildcards;
  for (const Id type : types) {
    const ElementType& element = grammar.elements[type];
    const NameClass& names = grammar.name_classes[element.names];
    if (!names.is_finite()) {
      wildcards.push_back(&element);
      continue;
    }
    for (const Name name : names.names()) {
      if (contents.try_emplace(name, element.content).first->second != element.content) return true;
    }
  }
  return std::ranges::any_of(wildcards, [&](const ElementType* wildcard) {
    const NameClass& names = grammar.name_classes[wildcard->names];
    return std::ranges::any_of(contents,
                               [&](const auto& other) {
                                 return other.second != wildcard->content &&
                                        names.contains(other.first);
                               }) ||
           std::ranges::any_of(wildcards, [&](const ElementType* other) {
             return other->content != wildcard->content &&
                    names.overlaps(grammar.name_classes[other->names]);
           });
  });
}

bool is_single_type(const Grammar& grammar, const Patterns& patterns, Derivatives& derivatives) {
  std::vector<Id> models{grammar.start};
  for (const ElementType& element : grammar.elements) models.push_back(element.content);
  for (const TypeDefinition& definition : grammar.definitions)
    models.push_back(definition.children);
  sort_unique(models);
  return std::ranges::none_of(models, [&](Id model) {
    std::vector<Id> types = derivatives.all_leaves(model, Pattern::Elements);
    for (Id& leaf : types) leaf = patterns[leaf].element();
    return has_competing_types(grammar, types);
  });
}

void add_members(const NameClass& names, std::set<Name>& members) {
  if (names.is_finite()) members.insert(names.names().begin(), names.names().end());
}

}  // namespace

std::vector<Fact> facts_of(const Grammar& grammar) {
  Patterns patterns(grammar.patterns);
  Derivatives derivatives(patterns);
  std::set<Name> elements;
  std::uint64_t types = 0;
  for (const ElementType& element : grammar.elements) {
    if (!element.declared) continue;
    add_members(grammar.name_classes[element.names], elements);
    ++types;
  }
  std::set<Name> attributes;
  std::set<Id> datatypes;
  for (Id id = 0; id < patterns.size(); ++id) {
    const Pattern it = patterns[id];
    if (it.kind == PatternKind::Attribute)
      add_members(grammar.name_classes[it.names()], attributes);
    if (it.kind == PatternKind::Data || it.kind == PatternKind::Value)
      datatypes.insert(it.datatype());
  }
  std::set<std::string> namespaces;
  for (const auto* names : {&elements, &attributes}) {
    for (const Name name : *names) {
      if (name.uri != Grammar::kNoNamespace) namespaces.emplace(grammar.strings[name.uri]);
    }
  }
  const TreeLabels labels(grammar);
  std::set<std::string> roots;
  for (const Id leaf : derivatives.all_leaves(grammar.start, Pattern::Elements)) {
    const ElementType& root = grammar.elements[patterns[leaf].element()];
    const NameClass& names = grammar.name_classes[root.names];
    if (!root.declared) continue;
    if (!names.is_finite()) roots.insert(grammar.spelled(names).back());
    for (const Name name : names.names()) {
      if (names.contains(name)) roots.insert(labels.of(name));
    }
  }
  return {{"element_names", std::uint64_t{elements.size()}},
          {"element_types", types},
          {"attribute_names", std::uint64_t{attributes.size()}},
          {"datatypes", std::uint64_t{datatypes.size()}},
          {"identity_constraints", std::uint64_t{grammar.constraints.size()}},
          {"namespaces", std::vector<std::string>(namespaces.begin(), namespaces.end())},
          {"roots", std::vector<std::string>(roots.begin(), roots.end())},
          {"single_type", is_single_type(grammar, patterns, derivatives)}};
}

}  // namespace hedgerow::schema
