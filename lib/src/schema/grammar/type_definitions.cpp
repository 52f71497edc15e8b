#include "schema/grammar/type_definitions.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "core/text.hpp"

namespace hedgerow::schema {
namespace {

std::unordered_set<Id> members_at_any_depth(const Grammar& grammar, Id definition) {
  std::unordered_set<Id> found;
  std::vector<Id> waiting = grammar.definitions[definition].members;
  while (!waiting.empty()) {
    const Id member = waiting.back();
    waiting.pop_back();
    const std::vector<Id>& inner = grammar.definitions[member].members;
    if (found.insert(member).second) waiting.insert(waiting.end(), inner.begin(), inner.end());
  }
  return found;
}

template <class IsGoal>
std::optional<DerivationPath> path_up_to(const Grammar& grammar, Id type, IsGoal is_goal) {
  DerivationPath path;
  while (!is_goal(type)) {
    path.methods |= grammar.definitions[type].derived_by;
    type = grammar.definitions[type].base;
    if (type == kNone) return std::nullopt;
    path.blocked |= grammar.definitions[type].blocked;
  }
  return path;
}

Id exact_string(const Grammar& grammar, Patterns& patterns, std::string_view text) {
  const Name name{grammar.strings.find(kXsdNamespace), grammar.strings.find("string")};
  const Id datatype = grammar.definitions[grammar.named_definitions.at(name)].datatype;
  std::string key;
  grammar.datatypes[datatype]->key_of(text, ValueContext(), key);
  return patterns.value(datatype, key, text);
}

// The key of an element's default or fixed value in the type that `xsi:type` gives it.
std::optional<std::string> key_as(const Grammar& grammar, Id declared, Id datatype,
                                  const ValueConstraint& value) {
  if (datatype == declared) return value.key;
  const Datatype& actual = *grammar.datatypes[datatype];
  const ValueContext no_prefixes;
  // The schema's prefixes are gone, but the key has what they stood for.
  const bool needs_prefixes =
      declared != kNone && (grammar.datatypes[declared]->derives_from("QName") ||
                            grammar.datatypes[declared]->derives_from("NOTATION") ||
                            !grammar.datatypes[declared]->accepts(value.literal, no_prefixes));
  if (needs_prefixes) return value.key;
  std::string key;
  if (!actual.key_of(value.literal, no_prefixes, key)) return std::nullopt;
  return key;
}

Id children_with_value(const Grammar& grammar, Patterns& patterns, Id declared,
                       const TypeDefinition& type, const ValueConstraint& value) {
  const Id nothing = no_content(grammar, patterns);
  if (type.datatype == kNone) {
    if (!value.fixed) return type.children;
    if (!type.mixed || !patterns[type.children].nullable) return Patterns::kNotAllowed;
    return patterns.choice(nothing, exact_string(grammar, patterns, value.literal));
  }
  const auto key = key_as(grammar, declared, type.datatype, value);
  if (!key) return value.fixed ? Patterns::kNotAllowed : patterns.data(type.datatype, nothing);
  return patterns.choice(
      value.fixed ? patterns.value(type.datatype, *key, value.literal) : type.children, nothing);
}

}  // namespace

std::optional<DerivationPath> derivation_path(const Grammar& grammar, Id derived, Id base) {
  auto path = path_up_to(grammar, derived, [&](Id type) { return type == base; });
  if (path || grammar.definitions[base].members.empty()) return path;
  const std::unordered_set<Id> members = members_at_any_depth(grammar, base);
  path = path_up_to(grammar, derived, [&](Id type) { return members.contains(type); });
  if (path) path->methods |= ByRestriction;
  return path;
}

std::string type_in_words(const Grammar& grammar, Id definition) {
  const Name name = grammar.definitions[definition].name;
  return name.local == kNone ? "an anonymous type" : "the type " + quote(grammar.spelled(name));
}

Id no_content(const Grammar& grammar, Patterns& patterns) {
  return exact_string(grammar, patterns, "");
}

std::string substitution_fault(const Grammar& grammar, const ElementType& element, Id definition) {
  if (grammar.definitions[definition].abstract)
    return type_in_words(grammar, definition) + " is abstract";
  if (element.definition == kNone) return {};
  const auto path = derivation_path(grammar, definition, element.definition);
  if (!path) {
    return fmt::format("{} is not derived from {}, which the element is declared with",
                       type_in_words(grammar, definition),
                       type_in_words(grammar, element.definition));
  }
  const int by_element = path->methods & element.blocked;
  const int blocked = by_element != 0
                          ? by_element
                          : path->methods & grammar.definitions[element.definition].blocked;
  if (blocked == 0) return {};
  return fmt::format(
      "{} is derived by {}, which {} blocks", type_in_words(grammar, definition),
      (blocked & ByExtension) != 0 ? "extension" : "restriction",
      by_element != 0 ? "the element's declaration" : type_in_words(grammar, element.definition));
}

Id content_as(const Grammar& grammar, Patterns& patterns, const ElementType& element, Id definition,
              bool nil) {
  if (definition == kNone) return element.content;
  const TypeDefinition& type = grammar.definitions[definition];
  if (type.abstract) return Patterns::kNotAllowed;
  Id children = type.children;
  // Only a declaration gives xsi:nil a meaning.
  if (nil && element.declared) {
    if (!element.nillable || (element.value && element.value->fixed)) return Patterns::kNotAllowed;
    children = no_content(grammar, patterns);
  } else if (element.value) {
    const Id declared = grammar.definitions[element.definition].datatype;
    children = children_with_value(grammar, patterns, declared, type, *element.value);
  }
  return patterns.group(type.attributes, children);
}

}  // namespace hedgerow::schema
