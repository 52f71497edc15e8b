#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// An ordered, labelled tree whose subtrees may be shared, so that it can stand for a tree of
/// exponential size. Children are added before their parent, and the last node is the root.
class Tree {
 public:
  /// Adds a node. Throws Error if a child is not in the tree yet.
  Id add(std::string_view label, std::span<const Id> children = {});

  [[nodiscard]] Id root() const { return node_count() - 1; }
  /// The nodes as stored: a shared one counts once.
  [[nodiscard]] Id node_count() const { return static_cast<Id>(label_of_.size()); }
  /// The nodes of the unfolded tree; the largest uint64 stands for that or more.
  [[nodiscard]] std::uint64_t size() const;

  [[nodiscard]] const Names& labels() const { return labels_; }
  [[nodiscard]] Id label(Id node) const { return label_of_[node]; }
  [[nodiscard]] std::string_view label_name(Id node) const { return labels_[label_of_[node]]; }
  [[nodiscard]] std::span<const Id> children(Id node) const {
    return {children_.data() + first_child_[node], children_.data() + first_child_[node + 1]};
  }

 private:
  Names labels_;
  std::vector<Id> label_of_;
  std::vector<std::size_t> first_child_{0};
  std::vector<Id> children_;
};

}  // namespace hedgerow
