#include "schema/grammar/grammar.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::schema {

Id Grammar::add(const NameClass& names) {
  const auto [at, is_new] = name_class_ids_.try_emplace(names, count(name_classes));
  if (is_new) name_classes.push_back(names);
  return at->second;
}

Id Grammar::add(const DatatypePtr& datatype) {
  const auto [at, is_new] = datatype_ids_.try_emplace(datatype.get(), count(datatypes));
  if (is_new) datatypes.push_back(datatype);
  return at->second;
}

std::string Grammar::spelled(Name name) const {
  const std::string_view local = strings[name.local];
  if (name.uri == kNoNamespace) return std::string(local);
  const auto prefix = prefixes.find(name.uri);
  if (prefix == prefixes.end()) return fmt::format("{{{}}}{}", strings[name.uri], local);
  return prefix->second.empty() ? std::string(local) : fmt::format("{}:{}", prefix->second, local);
}

std::vector<std::string> Grammar::spelled(const NameClass& names) const {
  std::vector<std::string> members;
  std::vector<std::string> excluded;
  for (const Name name : names.names())
    (names.contains(name) ? members : excluded).push_back(spelled(name));
  if (names.is_finite()) return members;
  std::vector<std::string> places;
  places.reserve(names.namespaces().size());
  for (const Id uri : names.namespaces())
    places.emplace_back(uri == kNoNamespace ? "no namespace" : strings[uri]);
  std::string words = "any name";
  if (!places.empty())
    words += (names.has_other_namespaces() ? " that is not in " : " in ") + listing(places);
  if (!excluded.empty()) words += " but " + listing(excluded);
  members.push_back(std::move(words));
  return members;
}

}  // namespace hedgerow::schema
