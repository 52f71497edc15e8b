#include "schema/comparison/identity_spots.hpp"

namespace hedgerow::schema::identity {
namespace {

// An element under one schema.
struct Declared {
  Grammar* grammar;
  Id type;
  Id definition;

  [[nodiscard]] const ElementType& element() const { return grammar->elements[type]; }
  [[nodiscard]] const std::vector<DefaultAttribute>& defaults() const {
    return definition == kNone ? element().defaults : grammar->definitions[definition].defaults;
  }
};

Declared declared_on_left(Comparison& comparison, const Site& site) {
  Grammar& left = comparison.left.grammar;
  const Id type = comparison.pairings.elements[site.element].type;
  const Id own = left.elements[type].definition;
  return {&left, type,
          own == kNone || site.variant.definition == kNone ? own : site.variant.definition};
}

// Without the candidates that do not know the site's `xsi:type`.
std::vector<Declared> declared_on_right(Comparison& comparison, const Site& site) {
  Grammar& right = comparison.right.grammar;
  std::vector<Declared> found;
  for (const Id type : comparison.pairings.elements[site.element].candidates) {
    const Id own = right.elements[type].definition;
    if (own == kNone || site.variant.definition == kNone) {
      found.push_back({&right, type, own});
    } else if (site.variant.definition != Variant::kNoSuchType) {
      const auto named = right.named_definitions.find(
          comparison.left.grammar.definitions[site.variant.definition].name);
      if (named != right.named_definitions.end()) found.push_back({&right, type, named->second});
    }
  }
  return found;
}

Typing text_typing(const Declared& it, Variant variant) {
  const ElementType& element = it.element();
  Typing typing{.nillable = element.nillable, .declaration = it.type};
  if (it.definition == kNone) {
    typing.pattern = element.content;
    return typing;
  }
  const TypeDefinition& definition = it.grammar->definitions[it.definition];
  typing.complex = definition.datatype == kNone;
  if (variant.nil != Variant::Nil::True || !element.declared)
    typing.pattern = typing.complex ? Patterns::kText : definition.children;
  return typing;
}

Typing default_typing(const Declared& it, Name name) {
  const auto found = std::ranges::find(it.defaults(), name, &DefaultAttribute::name);
  if (found == it.defaults().end()) return {.declaration = it.type};
  return {.pattern = it.grammar->patterns.data(found->datatype),
          .given = &found->value,
          .declaration = it.type};
}

bool may_lack(const Grammar& grammar, Id content, Name attribute) {
  return matches_without(grammar.patterns, content, [&](Id leaf) {
    const Pattern it = grammar.patterns[leaf];
    return it.kind == PatternKind::Attribute &&
           grammar.name_classes[it.names()] == NameClass::just(attribute);
  });
}

bool matches_without(const Patterns& patterns, Id pattern, const std::function<bool(Id)>& is_barred,
                     std::unordered_map<Id, bool>& known) {
  const auto part_does = [&](Id part) { return matches_without(patterns, part, is_barred, known); };
  for (; patterns[pattern].kind == PatternKind::Group; pattern = patterns[pattern].second()) {
    if (!part_does(patterns[pattern].first())) return false;
  }
  const Pattern it = patterns[pattern];
  if (it.nullable) return true;
  if (const auto found = known.find(pattern); found != known.end()) return found->second;
  bool does = it.kind != PatternKind::NotAllowed;
  if (it.kind == PatternKind::Choice) {
    does = std::ranges::any_of(patterns.operands(pattern), part_does);
  } else if (it.kind == PatternKind::Interleave) {
    does = std::ranges::all_of(patterns.operands(pattern), part_does);
  } else if (it.kind == PatternKind::Repeat) {
    does = part_does(it.inner());
  } else if (it.kind == PatternKind::Attribute || it.kind == PatternKind::Element) {
    does = !is_barred(pattern);
  }
  return known[pattern] = does;
}

}  // namespace

bool matches_without(const Patterns& patterns, Id pattern,
                     const std::function<bool(Id)>& is_barred) {
  std::unordered_map<Id, bool> known;
  return matches_without(patterns, pattern, is_barred, known);
}

void add_attribute_spots(Comparison& comparison, Id vertex, const AttributePairing& attribute,
                         std::vector<Spot>& spots) {
  const Typing left{.pattern = comparison.left.patterns[attribute.leaf].inner(),
                    .declaration = attribute.leaf};
  for (const Id leaf : attribute.right_leaves) {
    const Typing right{.pattern = comparison.right.patterns[leaf].inner(), .declaration = leaf};
    spots.push_back({vertex, attribute.name, attribute.leaf, false, left, right});
  }
}

void add_text_spots(Comparison& comparison, Id vertex, const Site& site, std::vector<Spot>& spots) {
  const auto with_default = [](Typing typing, const Declared& it) {
    const std::optional<ValueConstraint>& value = it.element().value;
    if (value && typing.pattern != kNone && !typing.complex) typing.given = &*value;
    return typing;
  };
  const Declared on_left = declared_on_left(comparison, site);
  const Typing left = text_typing(on_left, site.variant);
  for (const Declared& on_right : declared_on_right(comparison, site)) {
    const Typing right = text_typing(on_right, site.variant);
    spots.push_back({vertex, {}, kNone, false, left, right});
    const Spot empty{
        vertex, {}, kNone, true, with_default(left, on_left), with_default(right, on_right)};
    if (empty.left.given == nullptr && empty.right.given == nullptr) continue;
    OpenGrammar& open = comparison.left;
    const Id texts =
        open.derivatives.assuming_attributes(comparison.pairings.contents[site.content].left);
    if (open.tests.match(open.tests.test_for(texts), "", ValueContext()) != kNone)
      spots.push_back(empty);
  }
}

void add_default_spots(Comparison& comparison, Id vertex, const Site& site,
                       const std::function<bool(const Grammar&, const DefaultAttribute&)>& wanted,
                       std::vector<Spot>& spots) {
  const Declared on_left = declared_on_left(comparison, site);
  for (const Declared& on_right : declared_on_right(comparison, site)) {
    std::vector<Name> names;
    for (const Declared& it : {on_left, on_right}) {
      for (const DefaultAttribute& attribute : it.defaults()) {
        if (wanted(*it.grammar, attribute)) names.push_back(attribute.name);
      }
    }
    sort_unique(names);
    for (const Name name : names) {
      if (!may_lack(*on_left.grammar, comparison.pairings.contents[site.content].left, name))
        continue;
      spots.push_back({vertex, name, kNone, true, default_typing(on_left, name),
                       default_typing(on_right, name)});
    }
  }
}

}  // namespace hedgerow::schema::identity
