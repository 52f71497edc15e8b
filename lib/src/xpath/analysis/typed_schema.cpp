#include "xpath/analysis/typed_schema.hpp"

#include "schema/loading/rooted_grammar.hpp"

namespace hedgerow::analysis {
namespace {

// Past this many, attributes and children are taken to be independent.
constexpr std::size_t kMostAlternatives = 256;
constexpr std::size_t kMostRefinements = 12;

}  // namespace

using schema::Pattern;
using schema::PatternKind;
using schema::Patterns;

TypedSchema::TypedSchema(const Schema& schema, Classes distinguished, Budget& budget)
    : source(schema, budget),
      roots(schema.grammar()->declared_roots()),
      classes(std::move(distinguished)) {
  schema::Grammar& grammar = source.grammar;
  std::vector<Id> uris{schema::Grammar::kNoNamespace};
  for (Id id = 0; id < classes.size(); ++id) {
    uris.push_back(grammar.strings.add(classes[id].uri));
    if (classes.is_named(id) && classes.can_occur(id))
      locals_.push_back(grammar.strings.add(classes[id].local()));
  }
  sort_unique(uris);
  sort_unique(locals_);
  uris_ = std::move(uris);
  uris_.push_back(grammar.strings.add_fresh("urn:example:other"));
  locals_.push_back(grammar.strings.add_fresh("other"));
  if (grammar.language != schema::Language::Xsd) return;
  Patterns& patterns = grammar.patterns;
  const auto xsi = [&](std::string_view local) {
    const auto names = schema::NameClass::just(grammar.name(schema::kXsiNamespace, local));
    return patterns.attribute(grammar.add(names), Patterns::kText);
  };
  xsi_type_ = xsi("type");
  xsi_nil_ = xsi("nil");
  const Id location = patterns.optional(xsi("noNamespaceSchemaLocation"));
  xsi_locations_ = patterns.group(location, patterns.optional(xsi("schemaLocation")));
}

const std::vector<TypedSchema::Member>& TypedSchema::members(NodeKind kind,
                                                             const schema::NameClass& names) {
  const auto [known, is_new] = members_.try_emplace({kind, names});
  std::vector<Member>& found = known->second;
  if (!is_new) return found;
  const Names& strings = source.grammar.strings;
  const auto offer = [&](schema::Name name) {
    source.budget.tick();
    if (!names.contains(name) ||
        (kind == NodeKind::Attribute && name.uri == schema::Grammar::kNoNamespace &&
         strings[name.local] == "xmlns"))
      return;
    const Id id = classes.of(kind, strings[name.uri], strings[name.local]);
    if (std::ranges::count(found, id, &Member::name_class) == 0) found.push_back({id, name});
  };
  for (const schema::Name name : names.names()) offer(name);
  if (names.is_finite()) return found;
  std::vector<Id> uris = uris_;
  uris.insert(uris.end(), names.namespaces().begin(), names.namespaces().end());
  for (const Id uri : uris) {
    for (auto local = locals_.rbegin(); local != locals_.rend(); ++local) offer({uri, *local});
  }
  return found;
}

std::vector<TypedSchema::Form> TypedSchema::forms_of(Id element) {
  Patterns& patterns = source.grammar.patterns;
  std::vector<Form> found;
  for (const schema::Variant variant : source.trees().variants(element)) {
    Id xsi = xsi_locations_;
    if (variant.definition != kNone) xsi = patterns.group(xsi_type_, xsi);
    if (variant.nil != schema::Variant::Nil::Absent) xsi = patterns.group(xsi_nil_, xsi);
    for (const auto& [attributes, children] :
         alternatives(content_of(source.open, element, variant)))
      found.push_back({element, variant, patterns.group(attributes, xsi), children});
  }
  source.budget.tick(found.size());
  return found;
}

const TypedSchema::Alternatives& TypedSchema::alternatives(Id pattern) {
  if (const auto known = alternatives_.find(pattern); known != alternatives_.end())
    return known->second;
  Alternatives found = split(pattern);
  return alternatives_[pattern] = std::move(found);
}

// Example: (@href | a), b has the alternatives (@href; b) and (nothing; a, b).
TypedSchema::Alternatives TypedSchema::split(Id pattern) {
  Patterns& patterns = source.grammar.patterns;
  const Pattern it = patterns[pattern];
  if ((it.has & Pattern::Attributes) == 0) return {{Patterns::kEmpty, pattern}};
  if ((it.has & (Pattern::Elements | Pattern::Texts | Pattern::Values)) == 0)
    return {{pattern, Patterns::kEmpty}};
  Alternatives all;
  if (it.kind == PatternKind::Repeat) {
    std::vector<Id> attributes;
    std::vector<Id> children;
    for (const auto& [some, others] : alternatives(it.inner())) {
      attributes.push_back(some);
      children.push_back(others);
    }
    return {{patterns.repeat(patterns.choice(attributes), it.least(), it.most()),
             patterns.repeat(patterns.choice(children), it.least(), it.most())}};
  }
  const std::vector<Id> parts = parts_of(patterns, pattern);
  if (it.kind == PatternKind::Choice) {
    for (const Id part : parts) std::ranges::copy(alternatives(part), std::back_inserter(all));
    return merged(all);
  }
  all.emplace_back(Patterns::kEmpty, Patterns::kEmpty);
  for (auto part = parts.rbegin(); part != parts.rend(); ++part) {
    Alternatives longer;
    for (const auto& [attributes, children] : alternatives(*part)) {
      for (const auto& [later_attributes, later] : all) {
        longer.emplace_back(patterns.group(attributes, later_attributes),
                            it.kind == PatternKind::Group ? patterns.group(children, later)
                                                          : patterns.interleave(children, later));
      }
    }
    all = merged(longer);
  }
  return all;
}

TypedSchema::Alternatives TypedSchema::merged(const Alternatives& all) {
  Patterns& patterns = source.grammar.patterns;
  source.budget.tick(all.size());
  std::map<Id, std::vector<Id>> by_children;
  for (const auto& [attributes, children] : all) by_children[children].push_back(attributes);
  std::map<Id, std::vector<Id>> by_attributes;
  for (const auto& [children, options] : by_children)
    by_attributes[patterns.choice(options)].push_back(children);
  Alternatives fewer;
  std::vector<Id> any_attributes;
  std::vector<Id> any_children;
  for (const auto& [attributes, options] : by_attributes) {
    any_attributes.push_back(attributes);
    any_children.push_back(patterns.choice(options));
    fewer.emplace_back(attributes, any_children.back());
  }
  if (fewer.size() <= kMostAlternatives) return fewer;
  return {{patterns.choice(any_attributes), patterns.choice(any_children)}};
}

bool TypedSchema::is_wildcard(Id form) const {
  const schema::ElementType& element = source.grammar.elements[forms[form].element];
  return !element.declared || !source.grammar.name_classes[element.names].is_finite();
}

bool TypedSchema::refine() {
  return counted_exactly.size() < kMostRefinements &&
         std::ranges::any_of(suspects,
                             [&](Id element) { return counted_exactly.insert(element).second; });
}

}  // namespace hedgerow::analysis
