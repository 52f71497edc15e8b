#include "xpath/analysis/classes.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::analysis {
namespace {

// `stem`, or else the first of `stem2`, `stem3`, … that is free.
template <class IsFree>
std::string first_free(const std::string& stem, IsFree is_free) {
  std::string name = stem;
  for (int number = 2; !is_free(name); ++number) name = stem + std::to_string(number);
  return name;
}

}  // namespace

Classes::Classes(const Distinctions& distinctions)
    : namespaces_(distinctions.namespaces),
      sees_leaves_(distinctions.sees_leaves),
      expands_names_(distinctions.expands_names) {
  for (const NodeKind kind : {NodeKind::Document, NodeKind::Text, NodeKind::Comment,
                              NodeKind::Element, NodeKind::Attribute})
    add({kind, {}, {}});
  for (const xpath::NodeTest& test : distinctions.tests) {
    const NodeKind kind = test.kind.value_or(NodeKind::Text);
    add({kind, kind == NodeKind::Instruction ? std::nullopt : test.uri, test.local});
  }
  add({NodeKind::Instruction, {}, {}});
  const std::vector<xpath::NodeTest> tested = tests_;
  for (const xpath::NodeTest& by_uri : tested) {
    if (!by_uri.uri || by_uri.local || !by_uri.kind) continue;
    const NodeKind kind = *by_uri.kind;
    for (const xpath::NodeTest& by_local : tested) {
      if (by_local.kind == kind && by_local.local && !by_local.uri)
        add({kind, by_uri.uri, by_local.local});
    }
  }
  members_.reserve(tests_.size());
  for (Id id = 0; id < tests_.size(); ++id) members_.push_back(member_of(id));
}

void Classes::add(const Key& key) {
  if (ids_.try_emplace(key, count(tests_)).second)
    tests_.push_back({std::get<0>(key), std::get<1>(key), std::get<2>(key)});
}

xml::NodeLabel Classes::member_of(Id id) {
  const xpath::NodeTest& test = tests_[id];
  const NodeKind kind = test.kind.value_or(NodeKind::Text);
  const std::string local =
      test.local ? *test.local : first_free("other", [&](const std::string& name) {
        return std::ranges::none_of(tests_, [&](const xpath::NodeTest& other) {
          return other.kind == kind && other.local == name;
        });
      });
  const auto fits = [&](const std::string& uri) { return of(kind, uri, local) == id; };
  std::string uri = test.uri.value_or("");
  const bool is_declaration = kind == NodeKind::Attribute && local == "xmlns";
  if (!test.uri && (is_declaration || !fits(uri)))
    uri = first_free(expands_names_ ? "urn:other" : "other", fits);
  if (uri.empty()) return {kind, local};
  return {kind, (expands_names_ ? prefix_for(uri) : uri) + ":" + local, uri};
}

std::string Classes::prefix_for(const std::string& uri) {
  if (uri == xml::kXmlNamespace) return "xml";
  for (const auto& [prefix, bound] : namespaces_) {
    if (bound == uri && !prefix.empty()) return prefix;
  }
  std::string prefix =
      first_free("ns", [&](const std::string& name) { return !namespaces_.contains(name); });
  namespaces_[prefix] = uri;
  return prefix;
}

std::string Classes::namespace_of(const std::string& prefix) const {
  const auto bound = namespaces_.find(prefix);
  return bound == namespaces_.end() ? "urn:" + prefix : bound->second;
}

bool Classes::can_occur(Id id) const {
  const xml::NodeLabel& member = members_[id];
  const std::string local = tests_[id].local.value_or("other");
  return xml::is_name(member.name) && xml::is_name(local) && local.find(':') == std::string::npos &&
         (member.kind != NodeKind::Attribute || !xml::declares_namespace(member.name));
}

Id Classes::of(NodeKind kind, std::string_view name) const {
  if (kind == NodeKind::Instruction) return of(kind, "", name);
  return of(kind, xml::prefix_of(name), xml::local_part_of(name));
}

Id Classes::of(NodeKind kind, std::string_view uri, std::string_view local) const {
  for (const Key& key : {Key(kind, uri, local), Key(kind, uri, std::nullopt),
                         Key(kind, std::nullopt, local), Key(kind, std::nullopt, std::nullopt)}) {
    if (const auto known = ids_.find(key); known != ids_.end()) return known->second;
  }
  return kNone;
}

}  // namespace hedgerow::analysis
