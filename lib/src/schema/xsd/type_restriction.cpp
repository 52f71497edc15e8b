// Derivation Valid (Restriction, Complex), section 3.4.6 of the specification.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/grammar/type_definitions.hpp"
#include "schema/xsd/checks.hpp"
#include "schema/xsd/particle_restriction.hpp"

namespace hedgerow::schema::xsd {
namespace {

// Each of these says why the first is no restriction of the second, or nothing if it is one.

std::string use_fault(const Components& components, const AttributeUse& mine,
                      const AttributeUse& theirs) {
  if (theirs.required && !mine.required) return "is optional here, but required there";
  if (!components.derives(mine.declaration->type, theirs.declaration->type))
    return "has a type that is not derived from its type there";
  if (theirs.value && theirs.value->fixed &&
      !(mine.value && mine.value->fixed && mine.value->key == theirs.value->key)) {
    return "does not keep the fixed value " + quote(theirs.value->literal);
  }
  return {};
}

std::string attributes_fault(const Components& components, const AttributeSet& mine,
                             const AttributeSet& theirs) {
  const auto about = [&](const AttributeUse* use, std::string_view fault) {
    return fmt::format("the attribute {} {}", components.quoted(use->name()), fault);
  };
  for (const AttributeUse* use : mine.uses) {
    if (const AttributeUse* old = theirs.find(use->name())) {
      if (const std::string fault = use_fault(components, *use, *old); !fault.empty())
        return about(use, fault);
    } else if (!theirs.wildcard || !theirs.wildcard->names.contains(use->name())) {
      return about(use, "is not allowed there");
    }
  }
  for (const AttributeUse* use : theirs.uses) {
    if (use->required && mine.find(use->name()) == nullptr) return about(use, "is required there");
  }
  if (!mine.wildcard) return {};
  if (!theirs.wildcard) return "it adds an xs:anyAttribute";
  if (!(mine.wildcard->names - theirs.wildcard->names).empty())
    return "its xs:anyAttribute allows more namespaces";
  if (mine.wildcard->process < theirs.wildcard->process && theirs.wildcard->node != nullptr)
    return "its xs:anyAttribute has a weaker processContents";
  return {};
}

std::string content_fault(const Components& components, const Type& mine, const Type& theirs,
                          ParticleRestriction& particles) {
  // Simple content was checked when it was made.
  if (mine.content == Type::Content::Simple) return {};
  if (theirs.content == Type::Content::Simple) return "the content there is simple";
  if (mine.content == Type::Content::Empty) {
    const bool may_be_empty = !theirs.has_particle() || components.nullable(theirs.particle);
    return may_be_empty ? "" : "its content is empty, but elements are required there";
  }
  if (mine.content == Type::Content::Mixed && theirs.content != Type::Content::Mixed)
    return "its content is mixed, but text is not allowed there";
  if (theirs.content == Type::Content::Empty) {
    const bool has_none = components.groups[mine.particle.term].particles.empty();
    return has_none ? "" : "the content there is empty";
  }
  return particles.fault(mine.particle, theirs.particle, *mine.place.node);
}

// Any chain of derivations must be possible as one extension and then one restriction. So what a
// restriction has taken from the chain's first type may come back only as a restriction of it.
void check_restored_attributes(const Components& components, Id extension) {
  Id first = extension;
  while (components.definition(first).base != Components::kAnyType)
    first = components.definition(first).base;
  const Type& type = components.types[extension];
  const Type& base = components.types[components.definition(extension).base];
  for (const AttributeUse* old : components.types[first].attributes.uses) {
    const AttributeUse* use = type.attributes.find(old->name());
    if (use == nullptr || use == old || base.attributes.find(old->name()) != nullptr) continue;
    const std::string fault = use_fault(components, *use, *old);
    if (fault.empty()) continue;
    fail(*use->node,
         fmt::format("{} comes back from {} after a restriction removed it, and {}",
                     in_words(*use->node), type_in_words(components.grammar, first), fault),
         "declare it as it was, or give it another name");
  }
}

}  // namespace

void check_restrictions(const Components& components, Budget& budget) {
  ParticleRestriction particles(components, budget);
  for (Id id = 0; id < components.types.size(); ++id) {
    const Type& type = components.types[id];
    const Id base = components.definition(id).base;
    if (!type.complex || base == kNone || base == Components::kAnyType) continue;
    if (components.definition(id).derived_by == ByExtension) {
      check_restored_attributes(components, id);
      continue;
    }
    const Type& base_type = components.types[base];
    std::string fault = attributes_fault(components, type.attributes, base_type.attributes);
    if (fault.empty()) fault = content_fault(components, type, base_type, particles);
    if (fault.empty()) continue;
    fail(*type.place.node,
         fmt::format("{} is no restriction of {}: {}", in_words(*type.place.node),
                     type_in_words(components.grammar, base), fault),
         "a restriction repeats its base's content in the same order, and may only narrow it; "
         "use xs:extension to add to it");
  }
  for (const auto& [node, derived, base] : components.redefinitions) {
    const std::string fault =
        node->local == "group"
            ? particles.fault({Particle::Kind::Group, derived, 1, 1, node},
                              {Particle::Kind::Group, base->component, 1, 1, base->place.node},
                              *node)
            : attributes_fault(components, components.attribute_groups[derived],
                               components.attribute_groups[base->component]);
    if (fault.empty()) continue;
    fail(*node, fmt::format("{} is no restriction of the original: {}", in_words(*node), fault),
         "narrow the original, or refer to it by its name and add to it");
  }
}

}  // namespace hedgerow::schema::xsd
