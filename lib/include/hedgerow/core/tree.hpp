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
  /// Adds a node and gives its id, in amortised time linear in its label and children. Equal
  /// subtrees are not merged. Throws Error if a child is not in the tree yet.
  Id add(std::string_view label, std::span<const Id> children = {});

  /// The node that was added last, or kNone if there is none.
  [[nodiscard]] Id root() const { return node_count() - 1; }
  /// The nodes as stored: a shared one counts once.
  [[nodiscard]] Id node_count() const { return static_cast<Id>(label_of_.size()); }
  /// The nodes of the unfolded tree; the largest uint64 stands for that or more. Each call takes
  /// time linear in the tree as it is stored.
  [[nodiscard]] std::uint64_t size() const;

  /// The distinct labels, in the order of their first use.
  [[nodiscard]] const Names& labels() const { return labels_; }
  /// The label of `node`, as an id in `labels()`. Here and below, `node` must be less than
  /// `node_count()`, and the time is constant.
  [[nodiscard]] Id label(Id node) const { return label_of_[node]; }
  /// The label of `node` as text. The view is valid until the next `add`.
  [[nodiscard]] std::string_view label_name(Id node) const { return labels_[label_of_[node]]; }
  /// The children of `node` from left to right. The span is valid until the next `add`.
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
