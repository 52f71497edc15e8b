#include "schema/automata/substitutes.hpp"

namespace hedgerow::schema {

Substitutes::Substitutes(const Grammar& grammar, ChildPatterns& children)
    : grammar_(grammar), children_(children), derived_(count(grammar.definitions), [&](auto put) {
        for (Id at = 0; at < grammar.definitions.size(); ++at) {
          if (grammar.definitions[at].base != kNone) put(grammar.definitions[at].base, at);
        }
      }) {}

std::vector<Id> Substitutes::types_in(Id pattern) {
  std::vector<Id> types = children_.derivatives().all_leaves(pattern, Pattern::Elements);
  for (Id& leaf : types) leaf = children_.patterns()[leaf].element();
  sort_unique(types);
  return types;
}

bool Substitutes::has_wildcard(Id definition) {
  return std::ranges::any_of(types_in(grammar_.definitions[definition].children), [&](Id type) {
    return !grammar_.name_classes[grammar_.elements[type].names].is_finite();
  });
}

Id Substitutes::content_with(const ElementType& element, Id definition) {
  const TypeDefinition& type = grammar_.definitions[definition];
  const bool can_be_had = type.name.local != kNone || definition == element.definition;
  if (!can_be_had || !substitution_fault(grammar_, element, definition).empty())
    return Patterns::kNotAllowed;
  Patterns& patterns = children_.patterns();
  const Id plain = content_as(grammar_, patterns, element, definition, false);
  if (!element.nillable) return plain;
  return patterns.choice(plain, content_as(grammar_, patterns, element, definition, true));
}

const std::vector<Id>& Substitutes::beyond_any_type(Id any_type) {
  if (beyond_any_type_) return *beyond_any_type_;
  const std::vector<Id> lax = types_in(grammar_.definitions[any_type].children);
  NameClass undeclared;
  for (const Id type : lax) {
    if (!grammar_.elements[type].declared)
      undeclared = undeclared | grammar_.name_classes[grammar_.elements[type].names];
  }
  // An undeclared child can take any named type, so only anonymous ones need a closer look.
  const auto goes_beyond = [&](Id definition) {
    TupleTable<1> contents;
    contents.add({grammar_.definitions[definition].children});
    for (Id at = 0; at < contents.size(); ++at) {
      for (const Id type : types_in(contents[at][0])) {
        if (contains(lax, type)) continue;
        const ElementType& child = grammar_.elements[type];
        const NameClass& names = grammar_.name_classes[child.names];
        if (names.is_finite() ? !std::ranges::all_of(
                                    names.names(), [&](Name it) { return undeclared.contains(it); })
                              : !(names - undeclared).empty())
          return true;
        if (child.definition == kNone || grammar_.definitions[child.definition].name.local == kNone)
          contents.add({child.content});
      }
    }
    return false;
  };
  std::vector<Id> found;
  for (const auto& [name, definition] : grammar_.named_definitions) {
    if (goes_beyond(definition)) found.push_back(definition);
  }
  return beyond_any_type_.emplace(std::move(found));
}

std::vector<Id> Substitutes::contents_of(const ElementType& element) {
  if (element.definition == kNone) return {element.content};
  Patterns& patterns = children_.patterns();
  const TypeDefinition& own = grammar_.definitions[element.definition];
  const Id own_content = content_with(element, element.definition);
  std::vector<Id> contents{patterns.choice(element.content, own_content)};
  if (own.base == kNone) {
    for (const Id definition : beyond_any_type(element.definition))
      contents.push_back(content_with(element, definition));
    return contents;
  }
  if (own.datatype != kNone && !own.abstract) return contents;
  // Each with whether its trees are among those of `contents`.
  std::vector<std::pair<Id, bool>> todo{{element.definition, !own.abstract}};
  while (!todo.empty()) {
    const auto [base, is_covered] = todo.back();
    todo.pop_back();
    for (const Id definition : derived_[base]) {
      if (is_covered && grammar_.definitions[definition].derived_by == ByRestriction &&
          !has_wildcard(base)) {
        todo.emplace_back(definition, true);
        continue;
      }
      contents.push_back(content_with(element, definition));
      todo.emplace_back(definition, contents.back() != Patterns::kNotAllowed);
    }
  }
  return {patterns.choice(contents)};
}

}  // namespace hedgerow::schema
