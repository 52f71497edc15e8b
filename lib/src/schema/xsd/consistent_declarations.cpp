// Only a name that has several types somewhere in the schema can break the rule. So each group
// keeps the declarations of just those names, and takes over the lists of the groups inside it.
#include <fmt/core.h>

#include "schema/xsd/checks.hpp"

namespace hedgerow::schema::xsd {
namespace {

struct DeclarationUse {
  Name name;
  Id type;
  const SchemaNode* node;
};

std::vector<bool> shares_name_with_another_type(const Components& components) {
  std::map<Name, Id> only_type;
  for (const ElementDeclaration& element : components.elements) {
    Id& type = only_type.emplace(element.name, element.type).first->second;
    if (type != element.type) type = kNone;
  }
  std::vector<bool> shares;
  shares.reserve(components.elements.size());
  for (const ElementDeclaration& element : components.elements)
    shares.push_back(only_type[element.name] == kNone);
  return shares;
}

void keep_one_for_each_name(std::vector<DeclarationUse>& uses, const Components& components) {
  std::ranges::stable_sort(uses, {}, &DeclarationUse::name);
  for (std::size_t at = 1; at < uses.size(); ++at) {
    const DeclarationUse& first = uses[at - 1];
    const DeclarationUse& second = uses[at];
    if (first.name != second.name || first.type == second.type) continue;
    fail(*second.node,
         fmt::format("the element {} has another type on {}, in the same content model (Element "
                     "Declarations Consistent)",
                     components.quoted(first.name), line_of(*first.node, *second.node)),
         "give both the same named type");
  }
  uses.erase(std::ranges::unique(uses, {}, &DeclarationUse::name).begin(), uses.end());
}

}  // namespace

void check_consistent_declarations(const Components& components, Budget& budget) {
  const std::vector<bool> may_clash = shares_name_with_another_type(components);
  std::vector<std::vector<DeclarationUse>> uses_in(components.groups.size());
  for (Id group = 0; group < components.groups.size(); ++group) {
    std::vector<DeclarationUse>& uses = uses_in[group];
    for (const Particle& particle : components.groups[group].particles) {
      if (particle.kind == Particle::Kind::Group)
        uses.insert(uses.end(), uses_in[particle.term].begin(), uses_in[particle.term].end());
      if (particle.kind != Particle::Kind::Element) continue;
      const auto add = [&](Id element) {
        const ElementDeclaration& it = components.elements[element];
        if (may_clash[element]) uses.push_back({it.name, it.type, particle.node});
      };
      add(particle.term);
      for (const Id substitute : components.elements[particle.term].substitutes) add(substitute);
    }
    budget.tick(uses.size());
    keep_one_for_each_name(uses, components);
  }
}

}  // namespace hedgerow::schema::xsd
