#pragma once

#include "xpath/syntax/syntax.hpp"

namespace hedgerow::analysis {

using xml::NodeKind;

/// The sorts of node that some queries can tell apart: one for each name that they test for, one
/// for the other names of each prefix that they test with `p:*`, and one for the rest of each kind.
class Classes {
 public:
  static constexpr Id kDocument = 0;
  static constexpr Id kText = 1;
  static constexpr Id kComment = 2;

  explicit Classes(const std::vector<xpath::Syntax>& queries);

  [[nodiscard]] Id size() const { return count(members_); }
  /// A node of the class.
  [[nodiscard]] const xml::NodeLabel& operator[](Id id) const { return members_[id]; }
  [[nodiscard]] Id of(NodeKind kind, std::string_view name) const;
  /// Whether text, comments and processing instructions can make any difference.
  [[nodiscard]] bool sees_leaves() const { return sees_leaves_; }

 private:
  void add(NodeKind kind, const std::string& pattern);

  // A name, `p:*` or `*`, behind its kind.
  Names patterns_;
  std::vector<xml::NodeLabel> members_;
  bool sees_leaves_ = false;
};

}  // namespace hedgerow::analysis
