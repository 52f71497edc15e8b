#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/relaxng/leaves.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::relaxng {
namespace {

constexpr std::string_view kCompatibilityDatatypes =
    "http://relaxng.org/ns/compatibility/datatypes/1.0";

// In a value, the default namespace is that of `ns`, and not that of `xmlns`.
class LiteralContext final : public ValueContext {
 public:
  LiteralContext(const Syntax& value, std::string_view inherited)
      : value_(value), inherited_(inherited) {}

  [[nodiscard]] std::optional<std::string_view> namespace_of(
      std::string_view prefix) const override {
    if (prefix.empty()) return namespace_in(value_.ns, inherited_);
    if (prefix == "xml") return xml::kXmlNamespace;
    if (const auto uri = declared_namespace(value_.bindings, prefix))
      return namespace_in(*uri, inherited_);
    return std::nullopt;
  }

 private:
  const Syntax& value_;
  std::string_view inherited_;
};

std::string hint_for_unknown_type(const Syntax& use) {
  if (use.library == kCompatibilityDatatypes) return "its types are ID, IDREF and IDREFS";
  if (use.library.empty()) {
    return fmt::format(
        "only string and token are built in; for the types of XML Schema, add "
        "datatypeLibrary=\"{}\"",
        kXsdDatatypes);
  }
  if (use.name == "anySimpleType") return "use string, which allows every text";
  const std::string hint = suggestion(use.name, Datatype::built_in_names());
  return hint.empty() ? "use a type of XML Schema 1.0, such as string, integer or date" : hint;
}

// The types of the two small libraries behave as their namesakes in XML Schema.
DatatypePtr named_type(const Syntax& use) {
  bool may_exist = false;
  if (use.library.empty()) {
    may_exist = use.name == "string" || use.name == "token";
  } else if (use.library == kCompatibilityDatatypes) {
    may_exist = use.name == "ID" || use.name == "IDREF" || use.name == "IDREFS";
  } else if (use.library == kXsdDatatypes) {
    may_exist = use.name != "anySimpleType";
  } else {
    use.fail(fmt::format("the datatype library {} is not known", quote(use.library)),
             fmt::format("the known ones are {} and {}", kXsdDatatypes, kCompatibilityDatatypes));
  }
  if (DatatypePtr type = may_exist ? Datatype::built_in(use.name) : nullptr) return type;
  use.fail(fmt::format("the datatype library has no type {}", quote(use.name)),
           hint_for_unknown_type(use));
}

}  // namespace

TypeUse DatatypeLibraries::data(const Syntax& data, std::string_view label) {
  DatatypePtr base = named_type(data);
  std::vector<Facet> facets;
  std::string key = fmt::format("{} {}", data.name, label);
  for (const Syntax* child : data.children) {
    if (child->construct != Construct::Param) continue;
    if (data.library != kXsdDatatypes) {
      child->fail(fmt::format("this type {} takes no parameter", quote(data.name)),
                  fmt::format("use the type of that name in {}, which is xsd:{} in compact syntax",
                              kXsdDatatypes, data.name));
    }
    facets.push_back(
        {std::string(child->name), std::string(child->text), false, nullptr, child->location()});
    key.append(1, '\0').append(child->name).append("=").append(child->text);
  }
  if (facets.empty()) return {std::move(base), {}};
  DatatypePtr& restricted = restrictions_[key];
  if (!restricted) {
    restricted = Datatype::restriction(base, facets, Datatype::Dialect::RelaxNg, std::string(label),
                                       data.location());
  }
  return {restricted, {}};
}

TypeUse DatatypeLibraries::value(const Syntax& value, std::string_view inherited) {
  TypeUse use{named_type(value), {}};
  const LiteralContext context(value, inherited);
  if (!use.datatype->key_of(value.text, context, use.key)) {
    value.fail(fmt::format("{} is not a value of the type {}", quote(shortened(value.text, 60)),
                           value.name),
               use.datatype->fault_in(value.text, context));
  }
  return use;
}

}  // namespace hedgerow::schema::relaxng
