#include "schema/inclusion/vocabulary.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::schema {

Vocabulary vocabulary_of(const Grammar& grammar) {
  Vocabulary all;
  std::set<Id> namespaces;
  const auto add = [&](std::vector<Id> classes, std::set<ExpandedName>& names) {
    sort_unique(classes);
    for (const Id id : classes) {
      const NameClass& some = grammar.name_classes[id];
      namespaces.insert(some.namespaces().begin(), some.namespaces().end());
      for (const Name name : some.names()) {
        namespaces.insert(name.uri);
        names.insert(
            {std::string(grammar.strings[name.uri]), std::string(grammar.strings[name.local])});
      }
    }
  };
  std::vector<Id> classes;
  classes.reserve(grammar.elements.size());
  for (const ElementType& element : grammar.elements) classes.push_back(element.names);
  add(std::exchange(classes, {}), all.elements);
  for (Id id = 0; id < grammar.patterns.size(); ++id) {
    if (grammar.patterns[id].kind == PatternKind::Attribute)
      classes.push_back(grammar.patterns[id].names());
  }
  add(std::move(classes), all.attributes);
  for (const auto& [name, definition] : grammar.named_definitions) namespaces.insert(name.uri);
  for (const Id uri : namespaces) all.namespaces.emplace(grammar.strings[uri]);
  for (const auto& [uri, prefix] : grammar.prefixes)
    all.prefixes.emplace(prefix, grammar.strings[uri]);
  all.prefixes.emplace("xml", xml::kXmlNamespace);
  return all;
}

}  // namespace hedgerow::schema
