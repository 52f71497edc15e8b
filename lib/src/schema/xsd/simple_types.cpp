// Simple type definitions. The rules for facets are Datatype's.
#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/grammar/type_definitions.hpp"
#include "schema/xsd/reader.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {

void Reader::define_simple_type(Id type) {
  const Place whole = components_.types[type].place;
  const Place place = whole.at(only_child(*whole.node));
  const SchemaNode& node = *place.node;
  if (node.local == "restriction") {
    const Id base = simple_type_in(place, "base");
    if (base == any_simple_type_) {
      fail(node, "xs:anySimpleType may not be restricted",
           "restrict another type, such as xs:string");
    }
    require_not_final(base, ByRestriction, node);
    restrict_simple_type(type, base, place);
    return;
  }
  components_.definition(type).base = any_simple_type_;
  if (node.local == "union") {
    define_union(type, place);
    return;
  }
  const Id item = simple_type_in(place, "itemType");
  require_not_final(item, ByList, node);
  build_on(type, item);
  set_datatype(type, Datatype::list_of(components_.datatype(item), name_for_messages(type),
                                       node.location()));
}

Id Reader::simple_type_named(Place place, std::string_view qname) {
  const Id type = component_of(composition_.resolve(SymbolSpace::Type, place, qname), *place.node);
  if (components_.types[type].complex) {
    fail(*place.node,
         fmt::format("{} needs a simple type, but {} is complex", in_words(*place.node),
                     quote(qname)),
         "name a built-in type or an xs:simpleType");
  }
  return complete(type, *place.node);
}

// The type that the attribute names, or else the anonymous one inside, or else anySimpleType.
Id Reader::simple_type_in(Place place, std::string_view attribute) {
  if (const auto qname = token(*place.node, attribute)) return simple_type_named(place, *qname);
  const SchemaNode* inner = child(*place.node, {"simpleType"});
  return inner == nullptr ? any_simple_type_ : complete(add_type(place.at(*inner)), *inner);
}

void Reader::restrict_simple_type(Id type, Id base, Place restriction) {
  const DatatypePtr base_datatype = components_.datatype(base);
  const bool of_notations = base_datatype->derives_from("NOTATION");
  std::vector<Facet> facets;
  for (const SchemaNode* node : restriction.node->children) {
    const std::string* value = node->attribute("value");
    if (value == nullptr) continue;
    facets.push_back(
        {std::string(node->local), *value, flag(*node, "fixed"), node, node->location()});
    if (of_notations && node->local == "enumeration")
      composition_.resolve(SymbolSpace::Notation, restriction.at(*node), xml::trimmed(*value));
  }
  build_on(type, base);
  components_.definition(type).base = base;
  components_.definition(type).members = components_.definition(base).members;
  set_datatype(type, Datatype::restriction(base_datatype, facets, Datatype::Dialect::Xsd,
                                           name_for_messages(type), restriction.node->location()));
}

void Reader::define_union(Id type, Place place) {
  const SchemaNode& node = *place.node;
  std::vector<Id> members;
  for (const auto qname : xml::tokens_of(token(node, "memberTypes").value_or(""), kWhiteSpace))
    members.push_back(simple_type_named(place, qname));
  for (const SchemaNode* inner : node.children) {
    if (inner->local == "simpleType")
      members.push_back(complete(add_type(place.at(*inner)), *inner));
  }
  std::vector<DatatypePtr> datatypes;
  datatypes.reserve(members.size());
  for (const Id member : members) {
    require_not_final(member, ByUnion, node);
    build_on(type, member);
    datatypes.push_back(components_.datatype(member));
  }
  components_.definition(type).members = std::move(members);
  set_datatype(type,
               Datatype::union_of(std::move(datatypes), name_for_messages(type), node.location()));
}

void Reader::set_datatype(Id type, const DatatypePtr& datatype) {
  components_.definition(type).datatype = grammar_.add(datatype);
  components_.types[type].simple_type = type;
}

std::string Reader::name_for_messages(Id type) const {
  const Name name = components_.definition(type).name;
  return name.local == kNone ? "" : grammar_.spelled(name);
}

void Reader::require_usable(Id type, const SchemaNode& declaration) const {
  if (components_.definition(type).datatype == kNone) return;
  const Datatype& datatype = *components_.datatype(type);
  if (datatype.derives_from("NOTATION") && !datatype.has_enumeration()) {
    fail(declaration, in_words(declaration) + " has the type xs:NOTATION without an enumeration",
         "restrict xs:NOTATION to the notations that are allowed");
  }
}

}  // namespace hedgerow::schema::xsd
