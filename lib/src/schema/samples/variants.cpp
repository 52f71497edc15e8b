#include "schema/samples/variants.hpp"

#include <set>

namespace hedgerow::schema {

Variants::Variants(OpenGrammar& grammar, bool with_xsi, Budget& budget)
    : grammar_(grammar),
      with_xsi_(with_xsi && grammar.grammar.language == Language::Xsd),
      budget_(budget) {
  const std::vector<TypeDefinition>& definitions = grammar.grammar.definitions;
  derived_ = Rows<Id>(count(definitions), [&](auto put) {
    for (Id id = 0; id < definitions.size(); ++id) {
      if (definitions[id].base != kNone) put(definitions[id].base, id);
    }
  });
}

const std::vector<Variant>& Variants::of(Id type) {
  const ElementType& element = grammar_.grammar.elements[type];
  const Id flags = element.blocked * 4U + (element.nillable ? 2 : 0) + (element.declared ? 1 : 0);
  const auto [known, is_new] = lists_.try_emplace(
      {element.content, element.definition, flags, element.value ? type : kNone});
  if (is_new) known->second = list_for(type);
  return known->second;
}

std::vector<Variant> Variants::list_for(Id type) {
  using Nil = Variant::Nil;
  const ElementType& element = grammar_.grammar.elements[type];
  std::vector<Variant> list;
  const auto offer = [&](Variant variant) {
    if (content_of(grammar_, type, variant) != Patterns::kNotAllowed) list.push_back(variant);
  };
  offer({});
  if (!with_xsi_) return list;
  offer({kNone, Nil::True});
  offer({kNone, Nil::False});
  if (element.definition == kNone) {
    offer({Variant::kNoSuchType});
    return list;
  }
  for (const Id definition : named_types_below(element.definition)) {
    offer({definition});
    offer({definition, Nil::True});
    offer({definition, Nil::False});
  }
  return list;
}

// A union's members count as derived from it, but not from its base.
std::vector<Id> Variants::named_types_below(Id definition) {
  const std::vector<TypeDefinition>& definitions = grammar_.grammar.definitions;
  std::vector<Id> found{definition};
  std::set<Id> seen{definition};
  const auto add = [&](std::span<const Id> some) {
    budget_.tick(1 + some.size());
    for (const Id id : some) {
      if (seen.insert(id).second) found.push_back(id);
    }
  };
  for (std::size_t next = 0; next < found.size();) add(definitions[found[next++]].members);
  for (std::size_t next = 0; next < found.size();) add(derived_[found[next++]]);
  // A type that has been redefined has lost its name.
  std::erase_if(found, [&](Id id) {
    const auto named = grammar_.grammar.named_definitions.find(definitions[id].name);
    return named == grammar_.grammar.named_definitions.end() || named->second != id;
  });
  return found;
}

}  // namespace hedgerow::schema
