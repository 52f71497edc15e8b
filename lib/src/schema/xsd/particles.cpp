// Particles and model groups.
#include "core/tables.hpp"
#include "schema/xsd/reader.hpp"

namespace hedgerow::schema::xsd {

// Nothing for maxOccurs="0", though what is inside must still be correct.
std::optional<Particle> Reader::particle(Place place) {
  const SchemaNode& node = *place.node;
  Particle result{Particle::Kind::Group, kNone, std::min(occurs(node, "minOccurs"), kUnbounded - 1),
                  occurs(node, "maxOccurs"), &node};
  if (node.local == "element") {
    result.kind = Particle::Kind::Element;
    result.term = has(node, "ref")
                      ? referred_to(SymbolSpace::Element, place, "ref")
                      : add_element(place, local_name(place, "elementFormDefault"), false);
  } else if (node.local == "any") {
    result.kind = Particle::Kind::Wildcard;
    result.term = count(components_.wildcards);
    components_.wildcards.push_back(wildcard(place));
  } else if (node.local == "group") {
    result.term = referred_to(SymbolSpace::Group, place, "ref");
    const bool is_inner = node.parent->local == "sequence" || node.parent->local == "choice";
    if (is_all(result) && (is_inner || result.most > 1)) {
      fail(node, in_words(node) + " is an xs:all, which must be the whole content of a type, once",
           "refer to it directly from the type, or make it an xs:sequence or xs:choice");
    }
  } else {
    const Level level(*this, node);
    result.term = model_group(place);
  }
  if (result.most == 0) return std::nullopt;
  return result;
}

Id Reader::model_group(Place place) {
  const SchemaNode& node = *place.node;
  std::vector<Particle> particles;
  particles.reserve(node.children.size());
  for (const SchemaNode* inner : node.children) {
    if (inner->local == "annotation") continue;
    if (const auto next = particle(place.at(*inner))) particles.push_back(*next);
  }
  ModelGroup::Compositor compositor = ModelGroup::Compositor::Sequence;
  if (node.local == "choice") compositor = ModelGroup::Compositor::Choice;
  if (node.local == "all") compositor = ModelGroup::Compositor::All;
  return add_group(compositor, std::move(particles), node);
}

Id Reader::add_group(ModelGroup::Compositor compositor, std::vector<Particle> particles,
                     const SchemaNode& node) {
  const Id group = components_.add_group(compositor, std::move(particles));
  if (components_.groups[group].depth > kDeepest) too_deep(node, "a content model is nested");
  return group;
}

bool Reader::is_all(const Particle& particle) const {
  return particle.kind == Particle::Kind::Group &&
         components_.groups[particle.term].compositor == ModelGroup::Compositor::All;
}

}  // namespace hedgerow::schema::xsd
