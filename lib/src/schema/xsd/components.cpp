#include "schema/xsd/components.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/grammar/type_definitions.hpp"

namespace hedgerow::schema::xsd {

const AttributeUse* AttributeSet::find(Name name) const {
  const auto at = std::ranges::lower_bound(uses, name, {}, &AttributeUse::name);
  return at != uses.end() && (*at)->name() == name ? *at : nullptr;
}

bool Components::is_id(Id type) const {
  return definition(type).datatype != kNone && datatype(type)->derives_from("ID");
}

bool Components::nullable(const Particle& particle) const {
  return particle.least == 0 ||
         (particle.kind == Particle::Kind::Group && groups[particle.term].nullable);
}

bool Components::derives(Id derived, Id base, std::uint8_t forbidden) const {
  const auto path = derivation_path(grammar, derived, base);
  return path && (path->methods & forbidden) == 0;
}

std::string Components::quoted(Name name) const {
  return quote(grammar.spelled(name));
}

std::string Components::described(const Particle& particle, const SchemaNode& from) const {
  if (particle.node == nullptr) return "the wildcard of xs:anyType";
  const std::string what = particle.kind == Particle::Kind::Element
                               ? "element " + quoted(elements[particle.term].name)
                               : in_words(*particle.node);
  return fmt::format("the {} on {}", what, line_of(*particle.node, from));
}

Id Components::add_group(ModelGroup::Compositor compositor, std::vector<Particle> particles) {
  ModelGroup group{compositor, std::move(particles)};
  const auto is_nullable = [&](const Particle& particle) { return nullable(particle); };
  group.nullable = compositor == ModelGroup::Compositor::Choice
                       ? std::ranges::any_of(group.particles, is_nullable)
                       : std::ranges::all_of(group.particles, is_nullable);
  for (const Particle& particle : group.particles) {
    if (particle.kind == Particle::Kind::Group)
      group.depth = std::max(group.depth, groups[particle.term].depth + 1);
  }
  groups.push_back(std::move(group));
  return count(groups) - 1;
}

}  // namespace hedgerow::schema::xsd
