#include "schema/inclusion/renamed_grammar.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema {
namespace {

class GrammarCopy {
 public:
  GrammarCopy(const Grammar& source, const Renaming& renaming)
      : source_(source), renaming_(renaming), gone_(renaming.removed | renaming.freed) {}

  Grammar run(const Names& strings, Budget& budget) {
    copy_.checks_ids = source_.checks_ids;
    for (const DatatypePtr& datatype : source_.datatypes) copy_.add(datatype_for(datatype));
    budget.tick(source_.patterns.size());
    // Parts have smaller ids than wholes.
    for (Id id = 0; id < source_.patterns.size(); ++id) made_.push_back(pattern_for(id));
    copy_.start = made_[source_.start];
    const std::vector<Id> constraints = copy_constraints();
    for (const TypeDefinition& definition : source_.definitions) copy_definition(definition);
    for (const auto& [name, definition] : source_.named_definitions)
      copy_.named_definitions.emplace(renaming_.name(name, Sort::Type), definition);
    for (const ElementType& element : source_.elements) copy_element(element, constraints);
    copy_.strings = strings;
    if (!renaming_.freed.empty()) add_freed_attributes();
    return std::move(copy_);
  }

 private:
  using Sort = Renaming::Sort;

  // A QName's key is its tag, the local name, a space and the namespace. In a list a 2 follows.
  [[nodiscard]] std::string key_for(std::string_view before) const {
    std::string key(before);
    if (renaming_.in_values.empty()) return key;
    for (const Primitive primitive : {Primitive::QName, Primitive::Notation}) {
      const std::string tag{'\1', static_cast<char>('A' + static_cast<int>(primitive))};
      for (std::size_t at = 0; (at = key.find(tag, at)) != std::string::npos;) {
        at = key.find(' ', at) + 1;
        const std::size_t length = key.find('\2', at) - at;
        const auto mapped = renaming_.in_values.find(key.substr(at, length));
        if (mapped != renaming_.in_values.end()) key.replace(at, length, mapped->second);
      }
    }
    return key;
  }

  DatatypePtr datatype_for(const DatatypePtr& before) {
    if (renaming_.in_values.empty() || !before || before->definition().is_built_in) return before;
    if (const auto known = datatypes_.find(before.get()); known != datatypes_.end())
      return known->second;
    Datatype::Definition type = before->definition();
    type.base = datatype_for(type.base);
    for (DatatypePtr& member : type.members) member = datatype_for(member);
    bool differs = type.base != before->base() || type.members != before->definition().members;
    if (type.enumeration) {
      EnumerationFacet values = *type.enumeration;
      for (std::string& key : values.keys) key = key_for(key);
      differs = differs || values.keys != type.enumeration->keys;
      std::ranges::sort(values.keys, EnumerationFacet::key_precedes);
      type.enumeration = std::make_shared<const EnumerationFacet>(std::move(values));
    }
    if (!differs) return datatypes_[before.get()] = before;
    return datatypes_[before.get()] = finish_datatype(std::move(type));
  }

  Id class_for(Id names, Sort sort) {
    const auto [known, is_new] = classes_.try_emplace({names, sort}, kNone);
    if (is_new) known->second = copy_.add(renamed(source_.name_classes[names], sort, renaming_));
    return known->second;
  }

  [[nodiscard]] bool has_identifiers(Id id) const {
    const Pattern value = source_.patterns[id];
    if (value.kind != PatternKind::Data && value.kind != PatternKind::Value) return false;
    return source_.datatypes[value.datatype()]->definition().role == NameRole::Id;
  }

  Id attribute_for(Id id) {
    const Pattern pattern = source_.patterns[id];
    Id names = class_for(pattern.names(), Sort::Attribute);
    const NameClass& all = copy_.name_classes[names];
    const bool is_freed = all.overlaps(renaming_.freed);
    const auto place = source_.attribute_places.find(id);
    if (is_freed && has_identifiers(pattern.inner()) && std::exchange(copy_.checks_ids, false)) {
      copy_.warnings.push_back(
          {place != source_.attribute_places.end() ? place->second : Location(),
           {},
           "this attribute is an ID and is ignored, so IDs are not compared"});
    }
    if (all.overlaps(gone_)) {
      const NameClass rest = all - gone_;
      if (rest.empty()) return Patterns::kEmpty;
      names = copy_.add(rest);
    }
    const Id leaf = patterns_.attribute(names, made_[pattern.inner()]);
    if (place != source_.attribute_places.end())
      copy_.attribute_places.emplace(leaf, place->second);
    // Only RELAX NG can require a wildcard, which the freed attribute might have matched.
    return is_freed && source_.language == Language::RelaxNg ? patterns_.optional(leaf) : leaf;
  }

  Id pattern_for(Id id) {
    const Pattern it = source_.patterns[id];
    switch (it.kind) {
      case PatternKind::Choice:
      case PatternKind::Interleave:
        parts_.clear();
        for (const Id part : source_.patterns.operands(id)) parts_.push_back(made_[part]);
        return it.kind == PatternKind::Choice ? patterns_.choice(parts_)
                                              : patterns_.interleave(parts_);
      case PatternKind::Group:
        return patterns_.group(made_[it.first()], made_[it.second()]);
      case PatternKind::Repeat:
        return patterns_.repeat(made_[it.inner()], it.least(), it.most());
      case PatternKind::List:
        return patterns_.list(made_[it.inner()]);
      case PatternKind::Data:
        return patterns_.data(it.datatype(), made_[it.except()]);
      case PatternKind::Value:
        return patterns_.value(it.datatype(), key_for(source_.patterns.key(id)),
                               source_.patterns.literal(id));
      case PatternKind::Attribute:
        return attribute_for(id);
      case PatternKind::Element:
        return patterns_.element(it.element());
      default:
        return id;
    }
  }

  // Gives whether it reads a freed attribute.
  bool rename_steps(KeyExpression& expression) {
    bool is_freed = false;
    for (KeyPath& path : expression.paths) {
      for (Id& step : path.steps) step = class_for(step, Sort::Element);
      if (path.attribute == kNone) continue;
      path.attribute = class_for(path.attribute, Sort::Attribute);
      is_freed = is_freed || copy_.name_classes[path.attribute].overlaps(renaming_.freed);
    }
    return is_freed;
  }

  // Gives the new index of each, or kNone.
  std::vector<Id> copy_constraints() {
    std::vector<IdentityConstraint> all = source_.constraints;
    std::vector<bool> lost(all.size(), false);
    for (Id at = 0; at < all.size(); ++at) {
      rename_steps(all[at].selector);
      for (KeyExpression& field : all[at].fields) lost[at] = rename_steps(field) || lost[at];
    }
    std::vector<Id> indices(all.size(), kNone);
    for (Id at = 0; at < all.size(); ++at) {
      if (lost[at] || (all[at].refers_to != kNone && lost[all[at].refers_to])) {
        copy_.warnings.push_back(
            {all[at].location,
             {},
             fmt::format("the constraint {} needs an ignored attribute, so it is not compared",
                         quote(all[at].name))});
        continue;
      }
      indices[at] = count(copy_.constraints);
      copy_.constraints.push_back(std::move(all[at]));
    }
    for (IdentityConstraint& kept : copy_.constraints) {
      if (kept.refers_to != kNone) kept.refers_to = indices[kept.refers_to];
    }
    return indices;
  }

  void rename_defaults(std::vector<DefaultAttribute>& defaults) const {
    for (DefaultAttribute& given : defaults) {
      given.name = renaming_.name(given.name, Sort::Attribute);
      given.value.key = key_for(given.value.key);
    }
    std::erase_if(defaults,
                  [&](const DefaultAttribute& given) { return gone_.contains(given.name); });
  }

  void copy_definition(TypeDefinition definition) {
    if (definition.name.local != kNone) {
      definition.name = renaming_.name(definition.name, Sort::Type);
    } else if (definition.name.uri != kNone) {
      definition.name.uri = renaming_.uri(definition.name.uri, Sort::Type);
    }
    definition.attributes = made_[definition.attributes];
    definition.children = made_[definition.children];
    rename_defaults(definition.defaults);
    copy_.definitions.push_back(std::move(definition));
  }

  void copy_element(ElementType element, const std::vector<Id>& constraints) {
    element.names = class_for(element.names, Sort::Element);
    element.content = made_[element.content];
    rename_defaults(element.defaults);
    if (element.value) element.value->key = key_for(element.value->key);
    for (Id& constraint : element.constraints) constraint = constraints[constraint];
    std::erase(element.constraints, kNone);
    copy_.elements.push_back(std::move(element));
  }

  void add_freed_attributes() {
    parts_.clear();
    for (const Name name : renaming_.freed.names()) {
      parts_.push_back(patterns_.optional(
          patterns_.attribute(copy_.add(NameClass::just(name)), Patterns::kText)));
    }
    const Id freed = patterns_.interleave(parts_);
    for (TypeDefinition& definition : copy_.definitions)
      definition.attributes = patterns_.interleave(definition.attributes, freed);
    for (ElementType& element : copy_.elements) {
      if (element.content == Patterns::kNotAllowed) continue;
      element.content = element.definition == kNone
                            ? patterns_.group(freed, element.content)
                            : content_as(copy_, patterns_, element, element.definition, false);
    }
  }

  const Grammar& source_;
  const Renaming& renaming_;
  NameClass gone_;
  Grammar copy_{source_.language};
  Patterns& patterns_ = copy_.patterns;
  std::vector<Id> made_;
  std::vector<Id> parts_;
  std::map<std::pair<Id, Sort>, Id> classes_;
  std::unordered_map<const Datatype*, DatatypePtr> datatypes_;
};

}  // namespace

NameClass renamed(const NameClass& names, Renaming::Sort sort, const Renaming& renaming) {
  std::vector<Name> members;
  std::vector<Name> excluded;
  for (const Name name : names.names())
    (names.contains(name) ? members : excluded).push_back(renaming.name(name, sort));
  if (names.is_finite()) return NameClass::of(std::move(members));
  NameClass most;
  for (const Id uri : names.namespaces())
    most = most | NameClass::in_namespace(renaming.uri(uri, sort));
  if (names.has_other_namespaces()) most = NameClass::anything() - most;
  return (most - NameClass::of(std::move(excluded))) | NameClass::of(std::move(members));
}

Grammar renamed(const Grammar& source, const Renaming& renaming, const Names& strings,
                Budget& budget) {
  return GrammarCopy(source, renaming).run(strings, budget);
}

}  // namespace hedgerow::schema
