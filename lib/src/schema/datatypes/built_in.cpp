// The built-in types of XML Schema 1.0, Part 2, section 3.
#include <algorithm>

#include "schema/datatypes/definition.hpp"

namespace hedgerow::schema {
namespace {

// In the order of Primitive.
constexpr std::array<std::string_view, 20> kPrimitiveNames{
    "anySimpleType", "string",     "boolean", "hexBinary", "base64Binary", "anyURI",   "QName",
    "NOTATION",      "decimal",    "float",   "double",    "duration",     "dateTime", "time",
    "date",          "gYearMonth", "gYear",   "gMonthDay", "gDay",         "gMonth"};

class BuiltInTypes {
 public:
  BuiltInTypes() {
    add_primitives();
    add_strings();
    add_integers();
  }

  [[nodiscard]] DatatypePtr find(std::string_view name) const {
    const auto found = std::find(names_.begin(), names_.end(), name);
    return found == names_.end() ? nullptr
                                 : types_[static_cast<std::size_t>(found - names_.begin())];
  }
  [[nodiscard]] std::span<const std::string_view> names() const { return names_; }

 private:
  void add(std::string_view name, Datatype::Definition type,
           const std::vector<Facet>& facets = {}) {
    type.name = name;
    type.is_built_in = true;
    apply_facets(type, facets, Datatype::Dialect::Xsd);
    names_.push_back(name);
    types_.push_back(finish_datatype(std::move(type)));
  }

  [[nodiscard]] Datatype::Definition from(std::string_view base) const {
    return inherited_definition(find(base), "", {});
  }

  void add_primitives() {
    add(kPrimitiveNames[0], {});
    for (std::size_t at = 1; at < kPrimitiveNames.size(); ++at) {
      Datatype::Definition type = from("anySimpleType");
      type.primitive = static_cast<Primitive>(at);
      if (type.primitive != Primitive::String) type.white_space = WhiteSpace::Collapse;
      add(kPrimitiveNames[at], std::move(type));
    }
  }

  void add_token(std::string_view name, std::string_view base, LexicalRule rule,
                 NameRole role = NameRole::None) {
    Datatype::Definition type = from(base);
    type.rule = rule;
    type.role = role;
    add(name, std::move(type));
  }

  void add_list(std::string_view name, std::string_view item) {
    add(name, list_definition(find(item), find("anySimpleType")), {{"minLength", "1"}});
  }

  void add_strings() {
    add("normalizedString", from("string"), {{"whiteSpace", "replace"}});
    add("token", from("normalizedString"), {{"whiteSpace", "collapse"}});
    add_token("language", "token", LexicalRule::Language);
    add_token("NMTOKEN", "token", LexicalRule::NameToken);
    add_token("Name", "token", LexicalRule::Name);
    add_token("NCName", "Name", LexicalRule::NcName);
    add_token("ID", "NCName", LexicalRule::NcName, NameRole::Id);
    add_token("IDREF", "NCName", LexicalRule::NcName, NameRole::IdReference);
    add_token("ENTITY", "NCName", LexicalRule::NcName, NameRole::Entity);
    add_list("NMTOKENS", "NMTOKEN");
    add_list("IDREFS", "IDREF");
    add_list("ENTITIES", "ENTITY");
  }

  void add_interval(std::string_view name, std::string_view base, const char* least,
                    const char* most) {
    std::vector<Facet> facets;
    if (least != nullptr) facets.push_back({"minInclusive", least});
    if (most != nullptr) facets.push_back({"maxInclusive", most});
    add(name, from(base), facets);
  }

  void add_integers() {
    Datatype::Definition integer = from("decimal");
    integer.rule = LexicalRule::Integer;
    add("integer", std::move(integer), {{"fractionDigits", "0", true}});
    add_interval("nonPositiveInteger", "integer", nullptr, "0");
    add_interval("negativeInteger", "nonPositiveInteger", nullptr, "-1");
    add_interval("long", "integer", "-9223372036854775808", "9223372036854775807");
    add_interval("int", "long", "-2147483648", "2147483647");
    add_interval("short", "int", "-32768", "32767");
    add_interval("byte", "short", "-128", "127");
    add_interval("nonNegativeInteger", "integer", "0", nullptr);
    add_interval("positiveInteger", "nonNegativeInteger", "1", nullptr);
    add_interval("unsignedLong", "nonNegativeInteger", nullptr, "18446744073709551615");
    add_interval("unsignedInt", "unsignedLong", nullptr, "4294967295");
    add_interval("unsignedShort", "unsignedInt", nullptr, "65535");
    add_interval("unsignedByte", "unsignedShort", nullptr, "255");
  }

  std::vector<std::string_view> names_;
  std::vector<DatatypePtr> types_;
};

const BuiltInTypes& built_in_types() {
  static const BuiltInTypes types;
  return types;
}

}  // namespace

DatatypePtr Datatype::built_in(std::string_view name) {
  return built_in_types().find(name);
}

std::span<const std::string_view> Datatype::built_in_names() {
  return built_in_types().names();
}

}  // namespace hedgerow::schema
