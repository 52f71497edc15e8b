#include "xpath/analysis/classes.hpp"

#include "xml/events/characters.hpp"

namespace hedgerow::analysis {
namespace {

std::string key_of(NodeKind kind, std::string_view pattern) {
  return static_cast<char>(kind) + std::string(pattern);
}

}  // namespace

Classes::Classes(const std::vector<xpath::Syntax>& queries) {
  for (const NodeKind kind : {NodeKind::Document, NodeKind::Text, NodeKind::Comment,
                              NodeKind::Element, NodeKind::Attribute})
    add(kind, "*");
  for (const xpath::Syntax& query : queries) {
    for_each_step(query.root, [&](const xpath::Step& step) {
      using xpath::Axis;
      const NodeKind kind = step.test.kind.value_or(NodeKind::Text);
      const bool reaches_leaves =
          step.axis == Axis::Child || step.axis == Axis::Descendant ||
          step.axis == Axis::DescendantOrSelf ||
          (step.axis >= Axis::Following && step.axis <= Axis::PrecedingSibling);
      sees_leaves_ = sees_leaves_ || (reaches_leaves && kind != NodeKind::Element);
      const std::string prefix = step.test.uri.value_or("");
      add(kind, (prefix.empty() ? "" : prefix + ":") + step.test.local.value_or("*"));
    });
  }
  add(NodeKind::Instruction, "*");
  for (xml::NodeLabel& member : members_) {
    if (!member.name.ends_with('*')) continue;
    const std::string stem = member.name.substr(0, member.name.size() - 1) + "other";
    member.name = stem;
    for (int number = 2; patterns_.find(key_of(member.kind, member.name)) != kNone; ++number)
      member.name = stem + std::to_string(number);
  }
}

void Classes::add(NodeKind kind, const std::string& pattern) {
  if (patterns_.add(key_of(kind, pattern)) < members_.size()) return;
  members_.push_back(
      {kind, pattern, kind == NodeKind::Instruction ? "" : std::string(xml::prefix_of(pattern))});
}

Id Classes::of(NodeKind kind, std::string_view name) const {
  const Id exact = patterns_.find(key_of(kind, name));
  const Id by_prefix = patterns_.find(key_of(kind, std::string(xml::prefix_of(name)) + ":*"));
  return exact != kNone       ? exact
         : by_prefix != kNone ? by_prefix
                              : patterns_.find(key_of(kind, "*"));
}

}  // namespace hedgerow::analysis
