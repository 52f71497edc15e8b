#include "schema/validate/namespace_scope.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {

NamespaceScope::NamespaceScope(HedgeAutomaton& automaton, xml::ProblemLog& log)
    : automaton_(automaton), log_(log) {
  prefixes_.add("");
  prefixes_.add("xml");
  bound_ = {uris_.add(""), uris_.add(xml::kXmlNamespace)};
}

std::optional<std::string_view> NamespaceScope::namespace_of(std::string_view prefix) const {
  const Id id = prefixes_.find(prefix);
  if (id == kNone || bound_[id] == kNone) return std::nullopt;
  return uris_[bound_[id]];
}

bool NamespaceScope::is_unparsed_entity(std::string_view name) const {
  return reading_->dtd->unparsed_entities.find(name) != kNone ||
         reading_->own_declarations.unparsed_entities.find(name) != kNone;
}

NamespaceScope::Resolved NamespaceScope::resolve(Id name, bool is_attribute) {
  const std::string_view written = reading_->names[name];
  const Language language = automaton_.grammar().language;
  // A DTD has prefixes only if a comparison has resolved its names.
  if (language == Language::Dtd && automaton_.grammar().prefixes.empty())
    return {generation_, automaton_.letter("", written)};
  if (is_attribute && xml::declares_namespace(written))
    return {generation_, kNone, Role::Declaration};
  const std::string_view prefix = xml::prefix_of(written);
  const std::string_view local = xml::local_part_of(written);
  const auto uri = is_attribute && prefix.empty() ? "" : namespace_of(prefix);
  const bool is_qualified_name =
      xml::is_name(local) && local.find(':') == std::string_view::npos && written[0] != ':';
  if (!uri || !is_qualified_name) return {generation_, automaton_.letter({}), Role::Unbound};
  Role role = Role::Plain;
  if (is_attribute && language == Language::Xsd && *uri == kXsiNamespace) {
    if (local == "type") role = Role::XsiType;
    if (local == "nil") role = Role::XsiNil;
    if (local == "schemaLocation" || local == "noNamespaceSchemaLocation") role = Role::XsiLocation;
  }
  return {generation_, automaton_.letter(*uri, local), role};
}

void NamespaceScope::bind(Id attribute, std::string_view uri) {
  const std::string_view written = reading_->names[attribute];
  const std::string_view prefix = written == "xmlns" ? "" : xml::local_part_of(written);
  if (prefix == "xmlns" || (prefix == "xml") != (uri == xml::kXmlNamespace) ||
      (!prefix.empty() && uri.empty())) {
    return log_.report(fmt::format("{} cannot declare the namespace {}", written, quote(uri)));
  }
  const Id id = prefixes_.add(prefix);
  bound_.resize(prefixes_.size(), kNone);
  const Id target = uris_.add(uri);
  if (bound_[id] == target) return;
  shadowed_.push_back({depth_, id, std::exchange(bound_[id], target)});
  ++generation_;
}

void NamespaceScope::unbind() {
  for (; !shadowed_.empty() && shadowed_.back().depth == depth_; shadowed_.pop_back())
    bound_[shadowed_.back().prefix] = shadowed_.back().uri;
  ++generation_;
}

}  // namespace hedgerow::schema
