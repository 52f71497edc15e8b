#include "schema/automata/labels.hpp"

#include <fmt/core.h>

#include "schema/automata/automata.hpp"

namespace hedgerow::schema {

TreeLabels::TreeLabels(const Grammar& grammar) : grammar_(grammar) {
  std::map<std::string_view, Id> owners;
  for (const auto& [uri, prefix] : grammar.prefixes) {
    if (uri == Grammar::kNoNamespace || !owners.try_emplace(prefix, uri).second) continue;
    if (prefix.empty()) {
      own_namespace_ = uri;
    } else {
      prefixes_.emplace(uri, prefix);
    }
  }
  TupleTable<1> classes;
  TupleTable<2> seen;
  for (const ElementType& element : grammar.elements) {
    if (!classes.insert({element.names})) continue;
    for (const Name name : grammar.name_classes[element.names].names()) {
      if (!seen.insert({name.uri, name.local})) continue;
      mentioned_.push_back(name);
      if (prefixes_.contains(name.uri)) continue;
      Id& owner = bare_.try_emplace(name.local, name.uri).first->second;
      if (rank_of(name.uri) < rank_of(owner)) owner = name.uri;
    }
  }
}

int TreeLabels::rank_of(Id uri) const {
  if (uri == Grammar::kNoNamespace) return 0;
  return uri == own_namespace_ ? 1 : 2;
}

std::string TreeLabels::of(Name name) const {
  if (name.uri == kNone || name.local == kNone) return std::string(kOtherLabels);
  const std::string_view local = grammar_.strings[name.local];
  if (const auto prefix = prefixes_.find(name.uri); prefix != prefixes_.end())
    return fmt::format("{}:{}", prefix->second, local);
  const auto owner = bare_.find(name.local);
  if (name.uri == (owner == bare_.end() ? own_namespace_ : owner->second))
    return std::string(local);
  return fmt::format("{{{}}}{}", grammar_.strings[name.uri], local);
}

}  // namespace hedgerow::schema
