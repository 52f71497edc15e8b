#include "schema/dtd/lowering.hpp"

#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema {
namespace {

// XML Schema's type of that name, but a name may have colons, and only spaces separate.
DatatypePtr tokenized(const std::string& name, const DatatypePtr& item = nullptr) {
  Datatype::Definition type = inherited_definition(Datatype::built_in(name), name, {});
  type.collapses_only_spaces = true;
  // Namespaces forbid a colon in the name of an entity.
  if (type.rule == LexicalRule::NcName && name != "ENTITY") type.rule = LexicalRule::Name;
  if (item) type.members = {item};
  return finish_datatype(std::move(type));
}

// In the order of AttributeDeclaration::Type.
const std::vector<DatatypePtr>& dtd_datatypes() {
  static const std::vector<DatatypePtr> types = [] {
    const DatatypePtr reference = tokenized("IDREF");
    const DatatypePtr entity = tokenized("ENTITY");
    const DatatypePtr token = tokenized("NMTOKEN");
    return std::vector{Datatype::built_in("string"),
                       tokenized("ID"),
                       reference,
                       tokenized("IDREFS", reference),
                       entity,
                       tokenized("ENTITIES", entity),
                       token,
                       tokenized("NMTOKENS", token),
                       token,
                       token};
  }();
  return types;
}

class DtdLowering {
 public:
  DtdLowering(const xml::Declarations& declarations, Budget& budget)
      : dtd_(declarations),
        budget_(budget),
        leaves_(declarations.labels.size(), Patterns::kNotAllowed) {}

  Grammar run() {
    for (Id label = 0; label < dtd_.labels.size(); ++label) {
      if (!dtd_.elements[label].is_declared()) continue;
      leaves_[label] = patterns_.element(count(grammar_.elements));
      grammar_.elements.push_back({just(dtd_.labels[label]), Patterns::kNotAllowed,
                                   dtd_.elements[label].location, std::string(dtd_.labels[label])});
    }
    grammar_.start = patterns_.choice(leaves_);
    for (Id label = 0; label < dtd_.labels.size(); ++label) {
      if (!dtd_.elements[label].is_declared()) continue;
      ElementType& type = grammar_.elements[patterns_[leaves_[label]].element()];
      const Id attributes = attributes_of(dtd_.elements[label], type.defaults);
      type.content = patterns_.group(attributes, children_of(dtd_.elements[label]));
    }
    return std::move(grammar_);
  }

 private:
  using Content = xml::ElementDeclaration::Content;
  using Attribute = xml::AttributeDeclaration;

  Id just(std::string_view name) { return grammar_.add(NameClass::just(grammar_.name("", name))); }

  Id datatype_of(Attribute::Type type) {
    return grammar_.add(dtd_datatypes().at(static_cast<std::size_t>(type)));
  }

  Id value(Id datatype, std::string_view literal) {
    std::string key;
    if (!grammar_.datatypes[datatype]->key_of(literal, ValueContext(), key))
      return Patterns::kNotAllowed;
    return patterns_.value(datatype, key, literal);
  }

  Id values_of(const Attribute& attribute) {
    const bool is_fixed = attribute.presence == Attribute::Presence::Fixed;
    if (attribute.type == Attribute::Type::Text && !is_fixed) return Patterns::kText;
    const Id datatype = datatype_of(attribute.type);
    if (is_fixed) {
      return attribute.fits_type(attribute.value) ? value(datatype, attribute.value)
                                                  : Patterns::kNotAllowed;
    }
    if (attribute.choices.empty()) return patterns_.data(datatype);
    std::vector<Id> values;
    values.reserve(attribute.choices.size());
    for (const std::string& choice : attribute.choices) values.push_back(value(datatype, choice));
    return patterns_.choice(values);
  }

  Id attributes_of(const xml::ElementDeclaration& element,
                   std::vector<DefaultAttribute>& defaults) {
    std::vector<Id> parts;
    parts.reserve(element.attributes.size());
    for (const Attribute& attribute : element.attributes) {
      budget_.tick(1 + attribute.choices.size());
      const Id leaf = patterns_.attribute(just(attribute.name), values_of(attribute));
      if (leaf != Patterns::kNotAllowed)
        grammar_.attribute_places.try_emplace(leaf, attribute.location);
      parts.push_back(attribute.is_required() ? leaf : patterns_.optional(leaf));
      // Only these defaults can make a document invalid.
      if (!attribute.has_default() || !(attribute.refers() || attribute.names_entities())) continue;
      const Id datatype = datatype_of(attribute.type);
      ValueConstraint given{attribute.presence == Attribute::Presence::Fixed, attribute.value, {}};
      if (grammar_.datatypes[datatype]->key_of(given.literal, ValueContext(), given.key))
        defaults.push_back({grammar_.name("", attribute.name), datatype, std::move(given)});
    }
    return patterns_.interleave(parts);
  }

  Id children_of(const xml::ElementDeclaration& element) {
    if (element.content == Content::Empty) return value(datatype_of(Attribute::Type::Text), "");
    if (element.content == Content::Children) return pattern_of(element.model);
    const Id children = element.content == Content::Any
                            ? patterns_.repeat(grammar_.start, 0, kUnbounded)
                            : pattern_of(element.model);
    return patterns_.interleave(Patterns::kText, children);
  }

  // Text and undeclared elements count as not allowed.
  Id pattern_of(const xml::Model& model) {
    budget_.tick(model.size());
    std::vector<Id> made(model.size());
    std::vector<Id> parts;
    for (Id at = count(model); at-- > 0;) {
      const xml::Particle& particle = model[at];
      parts.clear();
      for (Id child = particle.first_child; child != kNone; child = model[child].next)
        parts.push_back(made[child]);
      using Shape = xml::Particle::Shape;
      const Id once = particle.shape == Shape::Name     ? leaves_[particle.label]
                      : particle.shape == Shape::Choice ? patterns_.choice(parts)
                                                        : patterns_.sequence(parts);
      made[at] =
          patterns_.repeat(once, particle.optional ? 0 : 1, particle.repeated ? kUnbounded : 1);
    }
    return made[0];
  }

  const xml::Declarations& dtd_;
  Budget& budget_;
  Grammar grammar_{Language::Dtd};
  Patterns& patterns_ = grammar_.patterns;
  // For each label, its Element.
  std::vector<Id> leaves_;
};

}  // namespace

Grammar lowered(const xml::Declarations& declarations, Budget& budget) {
  return DtdLowering(declarations, budget).run();
}

}  // namespace hedgerow::schema
