// Each element declaration becomes the ElementType with the same index. After them come those for
// the names that wildcards allow without a declaration.
#include "schema/xsd/lowering.hpp"

#include <set>

#include "core/tables.hpp"
#include "schema/grammar/type_definitions.hpp"

namespace hedgerow::schema::xsd {
namespace {

// A repetition inside another gives a validator many ways to count the same children. So two are
// made one where that keeps the language: (a{1,3}){2,4} is a{2,12}, and (a{1,3} | b)* is (a | b)*.
Id repeated(Patterns& patterns, Id term, Id least, Id most) {
  const Pattern inner = patterns[term];
  if (most > 1 && inner.kind == PatternKind::Repeat) {
    const std::uint64_t fewest = std::uint64_t{least} * inner.least();
    const bool has_gap =
        least != most && fewest + inner.least() > std::uint64_t{least} * inner.most() + 1;
    if (!has_gap && fewest < kUnbounded) {
      const std::uint64_t product = std::uint64_t{most} * inner.most();
      return patterns.repeat(inner.inner(), static_cast<Id>(fewest),
                             static_cast<Id>(std::min<std::uint64_t>(product, kUnbounded)));
    }
  }
  if (most == kUnbounded && inner.kind == PatternKind::Choice) {
    std::vector<Id> options(patterns.operands(term).begin(), patterns.operands(term).end());
    for (Id& option : options) {
      const Pattern it = patterns[option];
      if (it.kind == PatternKind::Repeat && it.least() <= 1)
        option = patterns.repeat(it.inner(), it.least(), 1);
    }
    term = patterns.choice(options);
  }
  return patterns.repeat(term, least, most);
}

class Lowering {
 public:
  Lowering(const Components& components, Budget& budget)
      : components_(components),
        grammar_(components.grammar),
        patterns_(grammar_.patterns),
        budget_(budget),
        xsi_(grammar_.strings.add(kXsiNamespace)) {}

  void run() {
    for (const ElementDeclaration& element : components_.elements) add_declared(element);
    for (const AttributeDeclaration& attribute : components_.attributes) {
      if (!attribute.global || attribute.name.uri == xsi_) continue;
      global_attribute_names_.insert(attribute.name);
      global_attributes_.push_back({&attribute, components_.is_id(attribute.type)});
    }
    groups_.assign(components_.groups.size(), kNone);
    for (Id type = 0; type < components_.types.size(); ++type) lower_type(type);
    grammar_.start = any_element({NameClass::anything(), Wildcard::Process::Strict, nullptr});
    for (ElementType& element : grammar_.elements) {
      if (element.declared)
        element.content = content_as(grammar_, patterns_, element, element.definition, false);
    }
    for (const Id element : laxly_assessed_) {
      ElementType& it = grammar_.elements[element];
      it.content = content_as(grammar_, patterns_, it, Components::kAnyType, false);
    }
  }

 private:
  struct GlobalAttribute {
    const AttributeDeclaration* declaration;
    bool is_id;
    Id pattern = kNone;
  };

  void add_declared(const ElementDeclaration& declaration) {
    ElementType element{grammar_.add(NameClass::just(declaration.name))};
    element.location = declaration.place.node->location();
    const Name type = components_.definition(declaration.type).name;
    if (type.local != kNone) element.label = grammar_.spelled(type);
    element.definition = declaration.type;
    element.blocked = declaration.blocked & (ByExtension | ByRestriction);
    element.nillable = declaration.nillable;
    element.value = declaration.value;
    element.constraints = declaration.constraints;
    if (declaration.global) global_elements_.push_back(count(grammar_.elements));
    grammar_.elements.push_back(std::move(element));
  }

  void lower_type(Id id) {
    const Type& type = components_.types[id];
    TypeDefinition& definition = components_.definition(id);
    definition.mixed = type.content == Type::Content::Mixed;
    definition.attributes = attributes(type.attributes);
    if (type.content == Type::Content::Simple) {
      definition.children = patterns_.data(definition.datatype);
    } else if (type.content == Type::Content::Empty) {
      definition.children = no_content(grammar_, patterns_);
    } else {
      definition.children = patterns_.interleave(
          particle(type.particle), definition.mixed ? Patterns::kText : Patterns::kEmpty);
    }
    for (const AttributeUse* use : type.attributes.uses) {
      if (!use->value || use->required || use->name().uri == xsi_) continue;
      definition.defaults.push_back(
          {use->name(), components_.definition(use->declaration->type).datatype, *use->value});
    }
  }

  Id particle(const Particle& it) {
    Id term = kNone;
    if (it.kind == Particle::Kind::Element) term = substitution_group(it.term);
    if (it.kind == Particle::Kind::Wildcard) term = any_element(components_.wildcards[it.term]);
    if (it.kind == Particle::Kind::Group) term = group(it.term);
    return repeated(patterns_, term, it.least, it.most);
  }

  Id group(Id id) {
    if (groups_[id] != kNone) return groups_[id];
    const ModelGroup& it = components_.groups[id];
    std::vector<Id> parts;
    parts.reserve(it.particles.size());
    for (const Particle& part : it.particles) parts.push_back(particle(part));
    budget_.tick(parts.size());
    if (it.compositor == ModelGroup::Compositor::Choice)
      return groups_[id] = patterns_.choice(parts);
    if (it.compositor == ModelGroup::Compositor::All)
      return groups_[id] = patterns_.interleave(parts);
    return groups_[id] = patterns_.sequence(parts);
  }

  Id declared_element(Id element) {
    return components_.elements[element].abstract ? Patterns::kNotAllowed
                                                  : patterns_.element(element);
  }

  Id substitution_group(Id head) {
    const std::vector<Id>& substitutes = components_.elements[head].substitutes;
    if (substitutes.empty()) return declared_element(head);
    const auto [known, is_new] = substitution_groups_.emplace(head, kNone);
    if (!is_new) return known->second;
    std::vector<Id> options{declared_element(head)};
    for (const Id substitute : substitutes) options.push_back(declared_element(substitute));
    return known->second = patterns_.choice(options);
  }

  // The pattern of a new element type, whose content is NotAllowed until it is given one.
  Id undeclared_element(const NameClass& names, Id definition, const SchemaNode* node) {
    ElementType element{grammar_.add(names)};
    if (node != nullptr) element.location = node->location();
    element.definition = definition;
    element.declared = false;
    grammar_.elements.push_back(std::move(element));
    return patterns_.element(count(grammar_.elements) - 1);
  }

  Id any_element(const Wildcard& wildcard) {
    if (wildcard.names.empty()) return Patterns::kNotAllowed;
    const auto [known, is_new] =
        element_wildcards_.emplace(std::pair(wildcard.names, wildcard.process), kNone);
    if (!is_new) return known->second;
    if (wildcard.process == Wildcard::Process::Skip) {
      const Id element = count(grammar_.elements);
      known->second = undeclared_element(wildcard.names, kNone, wildcard.node);
      const Id inner = any_element({NameClass::anything(), wildcard.process, wildcard.node});
      grammar_.elements[element].content = patterns_.group(
          patterns_.repeat(
              patterns_.attribute(grammar_.add(NameClass::anything()), Patterns::kText), 0,
              kUnbounded),
          patterns_.interleave(patterns_.repeat(inner, 0, kUnbounded), Patterns::kText));
      return known->second;
    }
    budget_.tick(global_elements_.size());
    std::vector<Id> options;
    std::vector<Name> declared;
    for (const Id element : global_elements_) {
      if (!wildcard.names.contains(components_.elements[element].name)) continue;
      options.push_back(declared_element(element));
      declared.push_back(components_.elements[element].name);
    }
    if (wildcard.process == Wildcard::Process::Lax)
      laxly_assessed_.push_back(count(grammar_.elements));
    options.push_back(undeclared_element(wildcard.names - NameClass::of(std::move(declared)),
                                         Components::kAnyType, wildcard.node));
    return known->second = patterns_.choice(options);
  }

  Id attribute(const AttributeDeclaration& declaration, const std::optional<ValueConstraint>& value,
               const SchemaNode& node) {
    const Id datatype = components_.definition(declaration.type).datatype;
    const Id pattern = patterns_.attribute(
        grammar_.add(NameClass::just(declaration.name)),
        value && value->fixed ? patterns_.value(datatype, value->key, value->literal)
                              : patterns_.data(datatype));
    if (!grammar_.attribute_places.contains(pattern))
      grammar_.attribute_places.emplace(pattern, node.location());
    return pattern;
  }

  Id attributes(const AttributeSet& set) {
    budget_.tick(set.uses.size());
    std::vector<Id> parts;
    for (const AttributeUse* use : set.uses) {
      // The validator takes the xsi attributes away before it matches the others.
      if (use->name().uri == xsi_) continue;
      const auto [known, is_new] = uses_.emplace(use, kNone);
      if (is_new) {
        known->second = patterns_.repeat(attribute(*use->declaration, use->value, *use->node),
                                         use->required ? 1 : 0, 1);
      }
      parts.push_back(known->second);
    }
    if (set.wildcard) parts.push_back(other_attributes(set, *set.wildcard));
    return patterns_.interleave(parts);
  }

  Id other_attributes(const AttributeSet& set, const Wildcard& wildcard) {
    std::vector<Name> declared;
    declared.reserve(set.uses.size());
    bool has_id = false;
    for (const AttributeUse* use : set.uses) {
      // A strict wildcard matches only global attributes, so types that differ in others share it.
      if (wildcard.process != Wildcard::Process::Strict ||
          global_attribute_names_.contains(use->name()))
        declared.push_back(use->name());
      has_id |= components_.is_id(use->declaration->type);
    }
    const NameClass names = wildcard.names - NameClass::of(std::move(declared));
    const auto [known, is_new] =
        attribute_wildcards_.emplace(std::tuple(names, wildcard.process, has_id), kNone);
    if (is_new) known->second = any_attributes({names, wildcard.process, wildcard.node}, has_id);
    return known->second;
  }

  Id any_attributes(const Wildcard& wildcard, bool has_id) {
    std::vector<Name> declared;
    std::vector<Id> options;
    std::vector<Id> ids;
    if (wildcard.process != Wildcard::Process::Skip) {
      budget_.tick(global_attributes_.size());
      for (auto& [global, is_id, pattern] : global_attributes_) {
        if (!wildcard.names.contains(global->name)) continue;
        declared.push_back(global->name);
        if (pattern == kNone) pattern = attribute(*global, global->value, *global->node);
        (is_id ? ids : options).push_back(pattern);
      }
    }
    const NameClass others = wildcard.names - NameClass::of(std::move(declared));
    if (wildcard.process != Wildcard::Process::Strict && !others.empty()) {
      options.push_back(patterns_.attribute(grammar_.add(others), Patterns::kText));
      if (wildcard.node != nullptr)
        grammar_.attribute_places.emplace(options.back(), wildcard.node->location());
    }
    // An element has at most one ID attribute, and none from a wildcard if its type declares one.
    const Id id = has_id ? Patterns::kEmpty : patterns_.optional(patterns_.choice(ids));
    return patterns_.interleave(id, patterns_.repeat(patterns_.choice(options), 0, kUnbounded));
  }

  const Components& components_;
  Grammar& grammar_;
  Patterns& patterns_;
  Budget& budget_;
  Id xsi_;
  std::vector<Id> global_elements_;
  std::vector<GlobalAttribute> global_attributes_;
  std::set<Name> global_attribute_names_;
  std::vector<Id> laxly_assessed_;
  // The patterns that have been made.
  std::vector<Id> groups_;
  std::unordered_map<Id, Id> substitution_groups_;
  std::map<std::pair<NameClass, Wildcard::Process>, Id> element_wildcards_;
  std::map<std::tuple<NameClass, Wildcard::Process, bool>, Id> attribute_wildcards_;
  std::unordered_map<const AttributeUse*, Id> uses_;
};

}  // namespace

void lower(const Components& components, Budget& budget) {
  Lowering(components, budget).run();
}

}  // namespace hedgerow::schema::xsd
