#include "schema/xsd/later_version.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {
namespace {

constexpr std::string_view kVersioningNamespace = "http://www.w3.org/2007/XMLSchema-versioning";

bool is_among(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

[[noreturn]] void refuse(const SchemaNode& node, const std::string& what) {
  fail(node, what + " belongs to XSD 1.1, and Hedgerow reads XML Schema 1.0",
       "remove it, or use a version of the schema for XML Schema 1.0");
}

bool is_above_one(std::string_view version) {
  const std::size_t point = std::min(version.find('.'), version.size());
  std::string_view whole = version.substr(0, point);
  whole.remove_prefix(std::min(whole.find_first_not_of("+0"), whole.size()));
  if (whole.empty() || whole.find_first_not_of("0123456789") != std::string_view::npos)
    return false;
  return whole != "1" || version.find_first_of("123456789", point) != std::string_view::npos;
}

}  // namespace

void refuse_later_element(const SchemaNode& node) {
  if (is_among(node.local, {"assert", "assertion", "alternative", "override", "openContent",
                            "defaultOpenContent", "explicitTimezone", "minScale", "maxScale"})) {
    refuse(node, fmt::format("xs:{}", node.local));
  }
  if (node.parent->local == "all" && is_among(node.local, {"any", "group"}))
    refuse(node, fmt::format("xs:{} inside xs:all", node.local));
}

void refuse_later_attribute(const SchemaNode& node, std::string_view attribute) {
  if (is_among(attribute, {"defaultAttributes", "defaultAttributesApply", "xpathDefaultNamespace",
                           "inheritable", "notNamespace", "notQName"}) ||
      (attribute == "targetNamespace" && is_among(node.local, {"element", "attribute"})) ||
      (attribute == "ref" && is_among(node.local, {"unique", "key", "keyref"}))) {
    refuse(node, fmt::format("the attribute {} of xs:{}", quote(attribute), node.local));
  }
}

void refuse_later_type(const SchemaNode& node, std::string_view type) {
  if (is_among(type, {"anyAtomicType", "dateTimeStamp", "dayTimeDuration", "yearMonthDuration",
                      "precisionDecimal", "error"})) {
    refuse(node, fmt::format("the type xs:{}", type));
  }
}

void refuse_later_min_version(const SchemaNode& node) {
  for (const auto& [uri, local, value] : node.attributes) {
    if (uri == kVersioningNamespace && local == "minVersion" && is_above_one(xml::trimmed(value)))
      refuse(node, "vc:minVersion=" + quote(value));
  }
}

}  // namespace hedgerow::schema::xsd
