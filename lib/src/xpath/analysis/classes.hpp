#pragma once

#include "xpath/analysis/distinctions.hpp"

namespace hedgerow::analysis {

using xml::NodeKind;

/// The sorts of node that some queries can tell apart: one for each name that they test for, one
/// for the other names of each namespace and of each local name that they test, and one for the
/// rest of each kind.
class Classes {
 public:
  static constexpr Id kDocument = 0;
  static constexpr Id kText = 1;
  static constexpr Id kComment = 2;

  explicit Classes(const Distinctions& distinctions);

  [[nodiscard]] Id size() const { return count(members_); }
  /// A node of the class.
  [[nodiscard]] const xml::NodeLabel& operator[](Id id) const { return members_[id]; }
  /// For a name as written, where names are not expanded.
  [[nodiscard]] Id of(NodeKind kind, std::string_view name) const;
  [[nodiscard]] Id of(NodeKind kind, std::string_view uri, std::string_view local) const;
  /// Whether all its nodes have one local name.
  [[nodiscard]] bool is_named(Id id) const { return tests_[id].local.has_value(); }
  /// False if a query compares with a string that no node can have as its name.
  [[nodiscard]] bool can_occur(Id id) const;
  /// What a witness binds the prefix of a class's node to.
  [[nodiscard]] std::string namespace_of(const std::string& prefix) const;
  /// Whether text, comments and processing instructions can make any difference.
  [[nodiscard]] bool sees_leaves() const { return sees_leaves_; }
  [[nodiscard]] bool expands_names() const { return expands_names_; }

 private:
  using Key = std::tuple<NodeKind, std::optional<std::string>, std::optional<std::string>>;

  void add(const Key& key);
  xml::NodeLabel member_of(Id id);
  std::string prefix_for(const std::string& uri);

  std::map<Key, Id> ids_;
  std::vector<xpath::NodeTest> tests_;
  std::vector<xml::NodeLabel> members_;
  std::map<std::string, std::string> namespaces_;
  bool sees_leaves_;
  bool expands_names_;
};

}  // namespace hedgerow::analysis
