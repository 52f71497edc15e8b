#include "schema/xsd/nodes.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema::xsd {

void fail(const SchemaNode& at, std::string cause, std::string hint) {
  throw Error(std::move(cause), std::move(hint), at.location());
}

void too_deep(const SchemaNode& at, std::string_view what) {
  throw LimitReached(Limit::Size, fmt::format("{}:{}: {} more than {} deep", at.document->name(),
                                              at.line, what, kDeepest));
}

std::optional<std::string_view> token(const SchemaNode& node, std::string_view attribute) {
  const std::string* value = node.attribute(attribute);
  if (value == nullptr) return std::nullopt;
  return xml::trimmed(*value);
}

bool has(const SchemaNode& node, std::string_view attribute) {
  return node.attribute(attribute) != nullptr;
}

bool flag(const SchemaNode& node, std::string_view attribute, bool otherwise) {
  const auto value = token(node, attribute);
  return value ? *value == "true" || *value == "1" : otherwise;
}

std::uint8_t derivations(const SchemaNode& node, std::string_view attribute,
                         std::uint8_t otherwise) {
  const auto value = token(node, attribute);
  if (!value) return otherwise;
  std::uint8_t set = 0;
  for (const std::string_view word : xml::tokens_of(*value, kWhiteSpace)) {
    if (word == "extension" || word == "#all") set |= ByExtension;
    if (word == "restriction" || word == "#all") set |= ByRestriction;
    if (word == "substitution" || word == "#all") set |= BySubstitution;
    if (word == "list" || word == "#all") set |= ByList;
    if (word == "union" || word == "#all") set |= ByUnion;
  }
  return set;
}

Id occurs(const SchemaNode& node, std::string_view attribute) {
  const std::string_view text = token(node, attribute).value_or("1");
  if (text == "unbounded") return kUnbounded;
  std::uint64_t number = 0;
  for (const char c : text) {
    if (c >= '0' && c <= '9')
      number = std::min<std::uint64_t>(number * 10 + static_cast<unsigned>(c - '0'), kUnbounded);
  }
  return static_cast<Id>(number);
}

const SchemaNode* child(const SchemaNode& node, std::initializer_list<std::string_view> names) {
  for (const SchemaNode* candidate : node.children) {
    if (std::find(names.begin(), names.end(), candidate->local) != names.end()) return candidate;
  }
  return nullptr;
}

bool is_ncname(std::string_view text) {
  return xml::is_name(text) && text.find(':') == std::string_view::npos;
}

bool is_qname(std::string_view text) {
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return xml::is_name(text);
  return is_ncname(text.substr(0, colon)) && is_ncname(text.substr(colon + 1));
}

std::string in_words(const SchemaNode& node) {
  const auto name = has(node, "name") ? token(node, "name") : token(node, "ref");
  return fmt::format("xs:{}{}", node.local, name ? " " + quote(*name) : "");
}

std::string line_of(const SchemaNode& node, const SchemaNode& from) {
  if (node.document == from.document) return fmt::format("line {}", node.line);
  return fmt::format("line {} of {}", node.line, node.document->name());
}

}  // namespace hedgerow::schema::xsd
