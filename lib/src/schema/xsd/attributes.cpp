// Attribute declarations, uses, groups and wildcards.
#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "schema/xsd/reader.hpp"

namespace hedgerow::schema::xsd {
namespace {

// Besides "any" and lists, version 1.0 has only "not this namespace, and not without a namespace".
void require_expressible(const NameClass& names, const SchemaNode& at, std::string_view operation) {
  const std::vector<Id>& excluded = names.namespaces();
  if (!names.has_other_namespaces() || excluded.empty()) return;
  if (excluded.size() <= 2 && excluded[0] == Grammar::kNoNamespace) return;
  fail(at,
       fmt::format("XML Schema 1.0 cannot express the {} of the attribute wildcards here",
                   operation),
       "list the namespaces in place of ##other");
}

}  // namespace

Id Reader::attribute_declaration(Place place, Name name, bool global) {
  const SchemaNode& node = *place.node;
  if (grammar_.strings[name.local] == "xmlns") {
    fail(node, R"(an attribute may not be called "xmlns")",
         "remove it, since namespace declarations are always allowed");
  }
  if (grammar_.strings[name.uri] == kXsiNamespace && !place.source->built_in) {
    fail(node, fmt::format("a schema may not declare attributes in {}", kXsiNamespace),
         "remove it, since the attributes of that namespace are always allowed");
  }
  const Id type = simple_type_in(place, "type");
  require_usable(type, node);
  components_.attributes.push_back({name, type, value_constraint(node, type), &node, global});
  return count(components_.attributes) - 1;
}

void Reader::add_attribute_use(Place place, AttributeSet& set) {
  const SchemaNode& node = *place.node;
  const bool refers = has(node, "ref");
  const Id index =
      refers ? referred_to(SymbolSpace::Attribute, place, "ref")
             : attribute_declaration(place, local_name(place, "attributeFormDefault"), false);
  const AttributeDeclaration& declaration = components_.attributes[index];
  std::optional<ValueConstraint> value = declaration.value;
  if (auto own = refers ? value_constraint(node, declaration.type) : std::nullopt) {
    if (value && value->fixed && !(own->fixed && own->key == value->key)) {
      fail(node,
           fmt::format("{} changes the value {}, which is fixed on {}", in_words(node),
                       quote(value->literal), line_of(*declaration.node, node)),
           "remove the value here, or fix the same one");
    }
    value = std::move(own);
  }
  if (token(node, "use") == "prohibited") {
    set.prohibited.push_back(declaration.name);
    return;
  }
  components_.attribute_uses.push_back(
      {&declaration, token(node, "use") == "required", std::move(value), &node});
  set.uses.push_back(&components_.attribute_uses.back());
}

AttributeSet Reader::attributes_in(Place parent) {
  AttributeSet set;
  if (const SchemaNode* own = child(*parent.node, {"anyAttribute"}))
    set.wildcard = wildcard(parent.at(*own));
  for (const SchemaNode* node : parent.node->children) {
    if (node->local == "attribute") add_attribute_use(parent.at(*node), set);
    if (node->local != "attributeGroup") continue;
    const Id index = referred_to(SymbolSpace::AttributeGroup, parent.at(*node), "ref");
    const AttributeSet& group = components_.attribute_groups[index];
    set.uses.insert(set.uses.end(), group.uses.begin(), group.uses.end());

    if (!group.wildcard) continue;
    if (!set.wildcard) set.wildcard = group.wildcard;
    set.wildcard->names = set.wildcard->names & group.wildcard->names;
  }
  if (set.wildcard) require_expressible(set.wildcard->names, *parent.node, "intersection");
  sort_unique(set.prohibited);
  sort_and_check(set, *parent.node);
  return set;
}

void Reader::inherit_attributes(AttributeSet& set, Id base, const SchemaNode& derivation) {
  const AttributeSet& inherited = components_.types[base].attributes;
  const bool extends = derivation.local == "extension";
  std::vector<const AttributeUse*> uses;
  for (const AttributeUse* use : inherited.uses) {
    if (extends || (set.find(use->name()) == nullptr && !contains(set.prohibited, use->name())))
      uses.push_back(use);
  }
  set.uses.insert(set.uses.begin(), uses.begin(), uses.end());
  sort_and_check(set, derivation);
  if (!extends || !inherited.wildcard) return;
  if (!set.wildcard) set.wildcard = inherited.wildcard;
  set.wildcard->names = set.wildcard->names | inherited.wildcard->names;
  require_expressible(set.wildcard->names, derivation, "union");
}

void Reader::sort_and_check(AttributeSet& set, const SchemaNode& owner) const {
  budget_.tick(set.uses.size());
  std::ranges::stable_sort(set.uses, {}, &AttributeUse::name);
  // One group may be reached in two ways.
  set.uses.erase(std::unique(set.uses.begin(), set.uses.end()), set.uses.end());
  const AttributeUse* previous = nullptr;
  const AttributeUse* id = nullptr;
  for (const AttributeUse* use : set.uses) {
    if (previous != nullptr && previous->name() == use->name()) {
      fail(owner,
           fmt::format("{} has the attribute {} twice, from {} and {}", in_words(owner),
                       components_.quoted(use->name()), line_of(*previous->node, owner),
                       line_of(*use->node, owner)),
           "remove one of the two");
    }
    previous = use;
    if (!components_.is_id(use->declaration->type)) continue;
    if (id != nullptr) {
      fail(owner,
           fmt::format("{} has two ID attributes, {} and {}", in_words(owner),
                       components_.quoted(id->name()), components_.quoted(use->name())),
           "give one of them the type xs:NCName");
    }
    id = use;
  }
}

}  // namespace hedgerow::schema::xsd
