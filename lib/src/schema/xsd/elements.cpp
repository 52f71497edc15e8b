// Element declarations and substitution groups.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "schema/grammar/type_definitions.hpp"
#include "schema/xsd/reader.hpp"

namespace hedgerow::schema::xsd {
namespace {

// The head of an element's substitution group, the head of that, and so on.
std::vector<Id> heads_of(const Components& components, Id element) {
  const ElementDeclaration& member = components.elements[element];
  std::vector<Id> heads;
  for (Id head = member.head; head != kNone; head = components.elements[head].head) {
    if (heads.size() == kDeepest) {
      if (std::ranges::find(heads, head) == heads.end())
        too_deep(*member.place.node, "substitution groups are nested");
      const SchemaNode& node = *components.elements[head].place.node;
      fail(node, in_words(node) + " is in its own substitution group",
           R"(remove "substitutionGroup" from one element of the cycle)");
    }
    heads.push_back(head);
  }
  return heads;
}

void check_affiliation(const Components& components, const ElementDeclaration& member) {
  const ElementDeclaration& head = components.elements[member.head];
  const SchemaNode& node = *member.place.node;
  if (!components.derives(member.type, head.type)) {
    fail(node,
         fmt::format("the type of {} is not derived from that of {}, the head of its group",
                     in_words(node), components.quoted(head.name)),
         "derive it from " + type_in_words(components.grammar, head.type));
  }
  if (!components.derives(member.type, head.type, head.final)) {
    fail(node,
         fmt::format("{} is final for the way in which the type of {} is derived",
                     components.quoted(head.name), in_words(node)),
         fmt::format(R"(use the same type, or change "final" or "finalDefault" for {})",
                     line_of(*head.place.node, node)));
  }
}

bool may_substitute(const Components& components, const ElementDeclaration& member,
                    const ElementDeclaration& head) {
  if (member.abstract || (head.blocked & BySubstitution) != 0) return false;
  const auto path = derivation_path(components.grammar, member.type, head.type);
  return path && (path->methods & (head.blocked | path->blocked)) == 0;
}

}  // namespace

Id Reader::add_element(Place place, Name name, bool global) {
  components_.elements.push_back({name, place});
  components_.elements.back().global = global;
  return count(components_.elements) - 1;
}

void Reader::define_element(Id element) {
  ElementDeclaration& it = components_.elements[element];
  const Place place = it.place;
  const SchemaNode& node = *place.node;
  const SchemaNode& root = *place.source->root;
  budget_.tick();
  it.nillable = flag(node, "nillable");
  it.abstract = flag(node, "abstract");
  it.blocked = derivations(node, "block", derivations(root, "blockDefault", 0)) &
               (ByExtension | ByRestriction | BySubstitution);
  it.final = derivations(node, "final", derivations(root, "finalDefault", 0));
  if (has(node, "substitutionGroup"))
    it.head = referred_to(SymbolSpace::Element, place, "substitutionGroup");
  if (has(node, "type")) {
    it.type = referred_to(SymbolSpace::Type, place, "type");
  } else if (const SchemaNode* inner = child(node, {"simpleType", "complexType"})) {
    it.type = add_type(place.at(*inner));
  } else if (it.head == kNone) {
    it.type = Components::kAnyType;
  }
  for (const SchemaNode* inner : node.children) {
    if (inner->local == "unique" || inner->local.starts_with("key"))
      it.constraints.push_back(identity_constraint(place.at(*inner)));
  }
}

void Reader::form_substitution_groups() {
  std::deque<ElementDeclaration>& elements = components_.elements;
  for (Id member = 0; member < elements.size(); ++member) {
    for (const Id head : heads_of(components_, member)) {
      if (elements[member].type == kNone) elements[member].type = elements[head].type;
    }
  }
  for (Id member = 0; member < elements.size(); ++member) {
    if (elements[member].head != kNone) check_affiliation(components_, elements[member]);
    for (const Id head : heads_of(components_, member)) {
      budget_.tick(1 + components_.types[elements[member].type].depth);
      if (may_substitute(components_, elements[member], elements[head]))
        elements[head].substitutes.push_back(member);
    }
  }
}

void Reader::add_value_constraint(ElementDeclaration& element) const {
  const SchemaNode& node = *element.place.node;
  require_usable(element.type, node);
  element.value = value_constraint(node, element.type);
  const Type& type = components_.types[element.type];
  if (!element.value || type.content == Type::Content::Simple) return;
  if (type.content == Type::Content::Mixed && components_.nullable(type.particle)) return;
  fail(node,
       fmt::format("{} has a {}, but its type does not allow text alone", in_words(node),
                   element.value->fixed ? "fixed value" : "default"),
       "remove the value, or use simple content, or mixed content whose elements are optional");
}

}  // namespace hedgerow::schema::xsd
