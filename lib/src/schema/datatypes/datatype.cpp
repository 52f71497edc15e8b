// Making datatypes by restriction, list and union.
#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::size_t kDeepestDatatype = 1'000;
constexpr std::size_t kBroadestDatatype = 100'000;

bool is_any_simple_type(const Datatype& type) {
  return type.variety() == Datatype::Variety::Atomic &&
         type.definition().primitive == Primitive::AnySimpleType;
}

bool has_list_values(const DatatypePtr& type) {
  return type->variety() == Datatype::Variety::List ||
         std::any_of(type->members().begin(), type->members().end(), has_list_values);
}

bool takes_any_text(const Datatype::Definition& type) {
  if (type.enumeration || !type.patterns.empty() || type.limits_length()) return false;
  if (type.variety == Datatype::Variety::Atomic)
    return type.primitive <= Primitive::String && type.rule == LexicalRule::None;
  return std::any_of(type.members.begin(), type.members.end(),
                     [](const DatatypePtr& member) { return member->accepts_everything(); });
}

}  // namespace

Datatype::Definition inherited_definition(const DatatypePtr& base, std::string name,
                                          const Location& location) {
  Datatype::Definition type = base->definition();
  type.is_built_in = false;
  type.base = base;
  type.name = std::move(name);
  type.location = location;
  return type;
}

Datatype::Definition list_definition(const DatatypePtr& item, DatatypePtr any_simple_type) {
  Datatype::Definition type;
  type.variety = Datatype::Variety::List;
  type.white_space = WhiteSpace::Collapse;
  type.members = {item};
  type.base = std::move(any_simple_type);
  return type;
}

DatatypePtr finish_datatype(Datatype::Definition type) {
  type.accepts_everything = takes_any_text(type);
  type.has_id_tokens = type.role == NameRole::Id || type.role == NameRole::IdReference;
  type.depth = type.base ? type.base->definition().depth + 1 : 0;
  type.breadth = 1;
  for (const DatatypePtr& member : type.members) {
    type.has_id_tokens = type.has_id_tokens || member->has_id_tokens();
    type.depth = std::max(type.depth, member->definition().depth + 1);
    type.breadth += member->definition().breadth;
  }
  if (type.depth > kDeepestDatatype || type.breadth > kBroadestDatatype) {
    const std::string cause =
        type.depth > kDeepestDatatype
            ? fmt::format("a simple type is derived in more than {} steps", kDeepestDatatype)
            : fmt::format("a union has more than {} members in all", kBroadestDatatype);
    throw LimitReached(Limit::Size, Error(cause, "", type.location).what());
  }
  return std::make_shared<const Datatype>(
      std::make_unique<const Datatype::Definition>(std::move(type)));
}

DatatypePtr Datatype::restriction(const DatatypePtr& base, std::span<const Facet> facets,
                                  Dialect dialect, std::string name, const Location& location) {
  Definition type = inherited_definition(base, std::move(name), location);
  apply_facets(type, facets, dialect);
  return finish_datatype(std::move(type));
}

DatatypePtr Datatype::list_of(const DatatypePtr& item, std::string name, const Location& location) {
  if (has_list_values(item)) {
    throw Error("the items of a list cannot be lists themselves",
                "use an atomic type, or a union of atomic types", location);
  }
  if (is_any_simple_type(*item))
    throw Error("the items of a list cannot be of anySimpleType", "use token", location);
  Definition type = list_definition(item, built_in("anySimpleType"));
  type.name = std::move(name);
  type.location = location;
  return finish_datatype(std::move(type));
}

DatatypePtr Datatype::union_of(std::vector<DatatypePtr> members, std::string name,
                               const Location& location) {
  if (members.empty())
    throw Error("the union has no members", "give it memberTypes or a simpleType", location);
  for (const DatatypePtr& member : members) {
    if (is_any_simple_type(*member))
      throw Error("anySimpleType cannot be a member of a union", "use string", location);
  }
  Definition type = inherited_definition(built_in("anySimpleType"), std::move(name), location);
  type.variety = Variety::Union;
  type.members = std::move(members);
  return finish_datatype(std::move(type));
}

Datatype::Datatype(std::unique_ptr<const Definition> definition)
    : definition_(std::move(definition)) {}

Datatype::~Datatype() = default;

bool Datatype::accepts_everything() const {
  return definition_->accepts_everything;
}

bool Datatype::has_id_tokens() const {
  return definition_->has_id_tokens;
}

bool Datatype::derives_from(std::string_view built_in_name) const {
  for (const Datatype* type = this; type != nullptr; type = type->base().get()) {
    if (type->definition_->is_built_in && type->name() == built_in_name) return true;
  }
  return false;
}

bool Datatype::has_enumeration() const {
  return definition_->enumeration != nullptr;
}

Datatype::Variety Datatype::variety() const {
  return definition_->variety;
}

const DatatypePtr& Datatype::base() const {
  return definition_->base;
}

std::span<const DatatypePtr> Datatype::members() const {
  return definition_->members;
}

const std::string& Datatype::name() const {
  return definition_->name;
}

}  // namespace hedgerow::schema
