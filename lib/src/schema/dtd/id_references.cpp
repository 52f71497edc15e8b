#include "schema/dtd/id_references.hpp"

#include <bit>

#include "xml/events/characters.hpp"

namespace hedgerow::xml {

bool IdBalance::are_met() const {
  return identifiers >= static_cast<Id>(std::max(std::popcount(names), any ? 1 : 0));
}

bool IdBalance::covers(const IdBalance& other) const {
  return identifiers >= other.identifiers && (names & ~other.names) == 0 &&
         (!any || other.any || other.names != 0);
}

Names default_references(const Declarations& dtd, bool only_fixed) {
  Names names;
  for (const ElementDeclaration& element : dtd.elements) {
    for (const AttributeDeclaration& attribute : element.attributes) {
      if (!attribute.refers() || !attribute.has_default() ||
          (only_fixed && attribute.presence != AttributeDeclaration::Presence::Fixed))
        continue;
      for (const std::string_view name : tokens_of(attribute.value)) names.add(name);
    }
  }
  return names;
}

ReferenceCounter::ReferenceCounter(Names names) : names_(std::move(names)) {
  if (names_.size() > 64)
    throw LimitReached(Limit::Size, "the defaults of IDREFs name more than 64 IDs");
}

IdBalance ReferenceCounter::to(std::string_view name) const {
  const Id bit = names_.find(name);
  return bit == kNone ? IdBalance{0, true} : IdBalance{std::uint64_t{1} << bit};
}

IdBalance ReferenceCounter::joined(const IdBalance& a, const IdBalance& b) const {
  const Id enough = std::max<Id>(names_.size(), 1);
  const Id identifiers = a.identifiers + b.identifiers;
  if (identifiers >= enough) return {0, false, enough};
  const std::uint64_t names = a.names | b.names;
  return {names, (a.any || b.any) && names == 0 && identifiers == 0, identifiers};
}

IdBalance ReferenceCounter::at_best(const ElementDeclaration& element) const {
  IdBalance all;
  for (const AttributeDeclaration& attribute : element.attributes) {
    if (attribute.identifies()) all = joined(all, {0, false, 1});
    if (!attribute.refers() || attribute.presence == AttributeDeclaration::Presence::Implied)
      continue;
    all = joined(all, {0, true});
    if (attribute.presence != AttributeDeclaration::Presence::Fixed) continue;
    for (const std::string_view name : tokens_of(attribute.value)) all = joined(all, to(name));
  }
  return all;
}

}  // namespace hedgerow::xml
