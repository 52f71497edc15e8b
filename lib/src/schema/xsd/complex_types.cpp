// Complex type definitions. type_restriction.cpp checks restrictions, once all types are known.
#include <fmt/core.h>

#include <algorithm>

#include "schema/grammar/type_definitions.hpp"
#include "schema/xsd/reader.hpp"

namespace hedgerow::schema::xsd {
namespace {

// Content that is written like this allows no white space, unlike other models without elements.
bool is_written_as_empty(const SchemaNode& model) {
  const bool has_particles =
      !model.children.empty() && model.children.back()->local != "annotation";
  if (model.local == "group" || has_particles) return false;
  return model.local != "choice" || occurs(model, "minOccurs") == 0;
}

}  // namespace

void Reader::define_complex_type(Id type) {
  Type& it = components_.types[type];
  const SchemaNode& node = *it.place.node;
  const SchemaNode* content = child(node, {"simpleContent", "complexContent"});
  if (content == nullptr) {
    derive(type, Components::kAnyType, ByRestriction, node);
    define_own_content(it, it.place, flag(node, "mixed"));
    it.attributes = attributes_in(it.place);
    return;
  }
  const Place place = it.place.at(only_child(*content));
  const SchemaNode& derivation = *place.node;
  const bool extends = derivation.local == "extension";
  const Id base = complete(referred_to(SymbolSpace::Type, place, "base"), derivation);
  derive(type, base, extends ? ByExtension : ByRestriction, derivation);
  if (content->local == "simpleContent") {
    define_simple_content(type, base, place);
  } else if (!components_.types[base].complex) {
    fail(derivation,
         fmt::format("xs:complexContent builds on {}, which is simple",
                     type_in_words(grammar_, base)),
         "use xs:simpleContent with xs:extension");
  } else {
    define_own_content(it, place, flag(*content, "mixed", flag(node, "mixed")));
    if (extends) extend_content(it, base, derivation);
  }
  if (it.content == Type::Content::Simple)
    components_.definition(type).datatype = components_.definition(it.simple_type).datatype;
  it.attributes = attributes_in(place);
  inherit_attributes(it.attributes, base, derivation);
}

void Reader::define_simple_content(Id type, Id base, Place derivation) {
  const SchemaNode& node = *derivation.node;
  const Type& base_type = components_.types[base];
  const bool restricts = node.local == "restriction";
  const SchemaNode* inner = child(node, {"simpleType"});
  if (restricts && !base_type.complex) {
    fail(node,
         fmt::format("xs:simpleContent restricts {}, which is simple",
                     type_in_words(grammar_, base)),
         "use xs:extension to add attributes, and an xs:simpleType for facets");
  }
  const bool may_be_text =
      base_type.content == Type::Content::Mixed && components_.nullable(base_type.particle);
  if (base_type.content != Type::Content::Simple && !(may_be_text && inner != nullptr)) {
    fail(node,
         fmt::format("xs:simpleContent builds on {}, whose content is not simple",
                     type_in_words(grammar_, base)),
         may_be_text && restricts ? "add an xs:simpleType for the text" : "use xs:complexContent");
  }
  Id content = base_type.simple_type;
  if (inner != nullptr) {
    const Id given = complete(add_type(derivation.at(*inner)), *inner);
    if (content != kNone && !components_.derives(given, content)) {
      fail(*inner,
           fmt::format("this type is not derived from the content of {}",
                       type_in_words(grammar_, base)),
           "restrict the simple type of that content");
    }
    content = given;
  }
  if (std::ranges::any_of(node.children, [](const SchemaNode* it) { return has(*it, "value"); })) {
    const Id restricted = add_type(derivation);
    restrict_simple_type(restricted, content, derivation);
    components_.types[restricted].state = Type::State::Complete;
    content = restricted;
  }
  components_.types[type].simple_type = content;
}

void Reader::define_own_content(Type& type, Place parent, bool mixed) {
  const SchemaNode* model = child(*parent.node, {"group", "all", "choice", "sequence"});
  std::optional<Particle> own;
  if (model != nullptr && !is_written_as_empty(*model)) own = particle(parent.at(*model));
  if (!own && !mixed) {
    type.content = Type::Content::Empty;
    return;
  }
  type.content = mixed ? Type::Content::Mixed : Type::Content::Elements;
  type.particle = own ? *own
                      : Particle{Particle::Kind::Group,
                                 components_.add_group(ModelGroup::Compositor::Sequence, {}), 1, 1,
                                 parent.node};
}

void Reader::extend_content(Type& type, Id base, const SchemaNode& extension) {
  const Type& base_type = components_.types[base];
  if (type.content == Type::Content::Empty) {
    type.content = base_type.content;
    type.simple_type = base_type.simple_type;
    type.particle = base_type.particle;
    return;
  }
  if (base_type.content == Type::Content::Empty) return;
  if (base_type.content == Type::Content::Simple) {
    fail(extension,
         type_in_words(grammar_, base) + " has simple content, which an extension may not change",
         "use xs:simpleContent, and add only attributes");
  }
  if (type.content != base_type.content) {
    const bool mixed = type.content == Type::Content::Mixed;
    fail(extension,
         fmt::format("the content of this extension is {}, but that of {} is {}",
                     mixed ? "mixed" : "not mixed", type_in_words(grammar_, base),
                     mixed ? "not" : "mixed"),
         R"(give "mixed" the same value in both)");
  }
  const ModelGroup& added = components_.groups[type.particle.term];
  if (added.particles.empty() && added.nullable) {
    type.particle = base_type.particle;
    return;
  }
  if (is_all(base_type.particle) || is_all(type.particle)) {
    fail(extension, "this extension puts xs:all in a sequence with other elements",
         "use xs:sequence in place of xs:all, in the base and the extension");
  }
  const Id both =
      add_group(ModelGroup::Compositor::Sequence, {base_type.particle, type.particle}, extension);
  type.particle = {Particle::Kind::Group, both, 1, 1, &extension};
}

}  // namespace hedgerow::schema::xsd
