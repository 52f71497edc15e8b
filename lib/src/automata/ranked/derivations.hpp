#pragma once

#include "core/sizes.hpp"
#include "core/trees.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

inline std::string_view label_of(const Ta& ta, Id symbol) {
  return ta.parts().labels[ta.parts().symbols[symbol].label];
}

/// The trees by which a search has reached its facts, each a symbol over earlier ones.
class Derivations {
 public:
  Id add(Id symbol, std::span<const Id> children) {
    std::uint64_t size = 1;
    for (const Id child : children) size = plus(size, nodes_[child].size);
    children_.insert(children_.end(), children.begin(), children.end());
    nodes_.push_back({symbol, count(children_), size});
    return count(nodes_) - 1;
  }

  /// The nodes of the unfolded tree.
  [[nodiscard]] std::uint64_t size(Id derivation) const { return nodes_[derivation].size; }

  template <class Label>
  [[nodiscard]] Tree tree(Id root, Label label) const {
    std::vector<Id> image(std::size_t{root} + 1, kNone);
    image[root] = 0;
    for (Id node = root + 1; node-- > 0;) {
      if (image[node] == kNone) continue;
      for (const Id child : children(node)) image[child] = 0;
    }
    Tree result;
    std::vector<Id> below;
    for (Id node = 0; node <= root; ++node) {
      if (image[node] == kNone) continue;
      below.clear();
      for (const Id child : children(node)) below.push_back(image[child]);
      image[node] = result.add(label(nodes_[node].symbol), below);
    }
    return minimal_dag(result, result.root());
  }

 private:
  struct Node {
    Id symbol;
    Id children_end;
    std::uint64_t size;
  };

  [[nodiscard]] std::span<const Id> children(Id node) const {
    return {children_.data() + (node == 0 ? 0 : nodes_[node - 1].children_end),
            children_.data() + nodes_[node].children_end};
  }

  std::vector<Node> nodes_;
  std::vector<Id> children_;
};

}  // namespace hedgerow::ranked
