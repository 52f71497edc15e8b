#include "schema/inclusion/version_marks.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "schema/inclusion/dtd_names.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

using xml::AttributeDeclaration;

std::optional<ExpandedName> in_braces(const std::string& written) {
  const std::size_t brace = written.rfind('}');
  if (!written.starts_with('{') || brace == std::string::npos) return std::nullopt;
  return ExpandedName{written.substr(1, brace - 1), written.substr(brace + 1)};
}

// The attributes of either DTD that `written` means, as that DTD writes them.
void add_dtd_attributes_called(const std::string& written, const Dtd& dtd,
                               std::set<std::string>& found) {
  const std::optional<ExpandedName> expanded = in_braces(written);
  const DtdNames names(dtd, {}, false);
  for (const xml::ElementDeclaration& element : dtd.declarations().elements) {
    for (const AttributeDeclaration& attribute : element.attributes) {
      if (expanded ? names.attribute(attribute.name) == *expanded
                   : attribute.name == written || (xml::local_part_of(attribute.name) == written &&
                                                   !xml::declares_namespace(attribute.name)))
        found.insert(attribute.name);
    }
  }
}

void allow_any_value(xml::Declarations& dtd, Id label, const std::string& name) {
  AttributeDeclaration any{
      name,  AttributeDeclaration::Type::Text, AttributeDeclaration::Presence::Implied, {}, {},
      false, dtd.elements[label].location};
  for (AttributeDeclaration& attribute : dtd.elements[label].attributes) {
    if (attribute.name == name) attribute = any;
  }
  dtd.declare_attribute(label, std::move(any));
}

void ignore_in_dtd(xml::Declarations& dtd, const std::set<std::string>& names,
                   std::vector<std::string>& warnings) {
  bool loses_ids = false;
  for (Id label = 0; label < dtd.labels.size(); ++label) {
    if (!dtd.elements[label].is_declared()) continue;
    for (const std::string& name : names) {
      const AttributeDeclaration* declared = dtd.attribute(label, name);
      loses_ids = loses_ids || (declared != nullptr && declared->identifies());
      allow_any_value(dtd, label, name);
    }
  }
  if (!loses_ids) return;
  warnings.push_back(
      fmt::format("an ignored attribute is an ID in {}, so references are not compared", dtd.name));
  using Type = AttributeDeclaration::Type;
  for (xml::ElementDeclaration& element : dtd.elements) {
    for (AttributeDeclaration& attribute : element.attributes) {
      if (attribute.refers())
        attribute.type = attribute.type == Type::Reference ? Type::Token : Type::Tokens;
    }
  }
}

// Gives the namespaces of `after` that it has found.
std::set<std::string> map_in_dtd(const xml::Declarations& before, xml::Declarations& after,
                                 const std::map<std::string, std::string>& old_for_new) {
  std::set<std::string> found;
  const auto map = [&](std::string& uri) {
    const auto mapped = old_for_new.find(uri);
    if (mapped != old_for_new.end()) found.insert(std::exchange(uri, mapped->second));
  };
  const auto for_none = old_for_new.find("");
  for (Id label = 0; label < after.labels.size(); ++label) {
    for (AttributeDeclaration& attribute : after.elements[label].attributes) {
      if (!xml::declares_namespace(attribute.name)) continue;
      if (attribute.has_default()) map(attribute.value);
      std::ranges::for_each(attribute.choices, map);
    }
    const Id other = before.declared(after.labels[label]);
    const AttributeDeclaration* old = other == kNone ? nullptr : before.attribute(other, "xmlns");
    if (for_none != old_for_new.end() && old != nullptr && old->value == for_none->second) {
      after.declare_attribute(label, *old);
      found.insert("");
    }
  }
  return found;
}

}  // namespace

void require_well_formed(const VersionMarks& marks) {
  for (const std::string& written : marks.ignored_attributes) {
    const std::optional<ExpandedName> expanded = in_braces(written);
    if (xml::is_name(expanded ? expanded->local : written)) continue;
    throw Error(fmt::format("the attribute to ignore, {}, is no name", quote(written)),
                "give a local name, prefix:name or {uri}name, one at a time");
  }
  if (reversed(marks).namespaces.size() < marks.namespaces.size())
    throw Error("two old namespaces are mapped to the same new one", "map each to one of its own");
}

VersionMarks reversed(const VersionMarks& marks) {
  VersionMarks result{marks.ignored_attributes};
  for (const auto& [before, after] : marks.namespaces) result.namespaces.emplace(after, before);
  return result;
}

std::vector<ExpandedName> attributes_called(const std::string& written, const Vocabulary& schema,
                                            const Vocabulary& other) {
  const std::optional<ExpandedName> expanded = in_braces(written);
  const std::string prefix(expanded ? "" : xml::prefix_of(written));
  const std::string local(expanded ? expanded->local : xml::local_part_of(written));
  const auto binds = [&](const Vocabulary& names, const std::string& uri) {
    const auto bound = names.prefixes.find(prefix);
    return bound != names.prefixes.end() && bound->second == uri;
  };
  std::vector<ExpandedName> found;
  for (const ExpandedName& name : schema.attributes) {
    if (name.local != local) continue;
    if (expanded ? name.uri == expanded->uri
                 : prefix.empty() || binds(schema, name.uri) || binds(other, name.uri) ||
                       (prefix == "xsi" && name.uri == kXsiNamespace))
      found.push_back(name);
  }
  // A wildcard may allow a name that no schema mentions.
  if (found.empty() && (expanded || prefix.empty())) {
    found.push_back({expanded ? expanded->uri : "", local});
  } else if (const auto bound = schema.prefixes.find(prefix);
             found.empty() && bound != schema.prefixes.end()) {
    found.push_back({bound->second, local});
  }
  return found;
}

bool ignores_xsi(const VersionMarks& marks, const std::string& local) {
  return std::ranges::any_of(marks.ignored_attributes, [&](const std::string& written) {
    return written == "xsi:" + local ||
           in_braces(written) == ExpandedName{std::string(kXsiNamespace), local};
  });
}

bool looks_like_version(const std::string& attribute, std::string_view witness) {
  const std::string name = xml::in_capitals(attribute.substr(attribute.find_last_of(":}") + 1));
  const std::set<std::string_view> short_names{"V", "VER", "REV", "RELEASE", "REVISION"};
  if (name.find("VERSION") != std::string::npos || short_names.contains(name)) return true;
  const std::size_t at = witness.substr(0, witness.find('>')).find(" " + attribute + "=\"");
  if (at == std::string_view::npos) return false;
  std::string_view value = witness.substr(at + attribute.size() + 3);
  value = value.substr(0, value.find('"'));
  return value.find_first_not_of("0123456789.") == std::string_view::npos &&
         xml::tokens_of(value, ".").size() > 1;
}

std::string unused_attribute_warning(const std::string& written) {
  return fmt::format("the attribute {} is to be ignored, but neither schema declares it",
                     quote(written));
}

std::string unused_namespace_warning(const std::string& uri) {
  return fmt::format("the namespace {} is mapped, but its schema does not use it", quote(uri));
}

Dtd without_marks(const Dtd& before, const Dtd& after, const VersionMarks& marks,
                  std::vector<std::string>& warnings) {
  if (marks.ignored_attributes.empty() && marks.namespaces.empty()) return after;
  auto copy = std::make_shared<xml::Declarations>(after.declarations());
  const std::set<std::string> found =
      map_in_dtd(before.declarations(), *copy, reversed(marks).namespaces);
  for (const auto& [old_uri, new_uri] : marks.namespaces) {
    if (!found.contains(new_uri)) warnings.push_back(unused_namespace_warning(new_uri));
  }
  std::set<std::string> ignored;
  for (const std::string& written : marks.ignored_attributes) {
    std::set<std::string> names;
    for (const Dtd* dtd : {&before, &after}) add_dtd_attributes_called(written, *dtd, names);
    if (names.empty()) warnings.push_back(unused_attribute_warning(written));
    ignored.merge(names);
  }
  ignore_in_dtd(*copy, ignored, warnings);
  return Dtd(std::move(copy)).rooted_at(after.root());
}

}  // namespace hedgerow::schema
