#include "core/trees.hpp"

#include <fmt/core.h>

#include "core/sizes.hpp"
#include "core/text.hpp"
#include "hedgerow/core/error.hpp"

namespace hedgerow {
namespace {

std::string path_step(std::string_view label, Id occurrence) {
  return occurrence == 0 ? fmt::format("/{}", label) : fmt::format("/{}[{}]", label, occurrence);
}

std::string path_label(std::string_view label) {
  return label.find_first_of("/[") == std::string_view::npos ? term_name(label) : quote(label);
}

}  // namespace

Id Tree::add(std::string_view label, std::span<const Id> children) {
  for (const Id child : children) {
    if (child >= node_count()) throw Error("a node's children must be added before it");
  }
  // `children` may be another node's, which growth would move.
  std::vector<Id> copy;
  if (children_.size() + children.size() > children_.capacity()) {
    copy.assign(children.begin(), children.end());
    children = copy;
  }
  for (const Id child : children) children_.push_back(child);
  first_child_.push_back(children_.size());
  label_of_.push_back(labels_.add(label));
  return root();
}

std::uint64_t Tree::size() const {
  return node_count() == 0 ? 0 : subtree_sizes(*this).back();
}

std::vector<std::uint64_t> subtree_sizes(const Tree& tree) {
  std::vector<std::uint64_t> sizes(tree.node_count(), 1);
  for (Id node = 0; node < tree.node_count(); ++node) {
    for (const Id child : tree.children(node)) sizes[node] = plus(sizes[node], sizes[child]);
  }
  return sizes;
}

std::vector<Id> use_counts(const Tree& tree, Id root) {
  std::vector<Id> uses(tree.node_count(), 0);
  uses[root] = 1;
  for (Id node = root + 1; node-- > 0;) {
    if (uses[node] == 0) continue;
    for (const Id child : tree.children(node)) ++uses[child];
  }
  return uses;
}

Tree minimal_dag(const Tree& tree, Id root) {
  const std::vector<Id> uses = use_counts(tree, root);
  Tree dag;
  // Most nodes are the first parent of their newest child, and are found that way with no hashing.
  std::vector<Id> first_parent(tree.node_count(), kNone);
  SequenceTable<Id> other_keys;
  std::vector<Id> other_nodes;
  std::vector<Id> image(tree.node_count());
  std::vector<Id> key;
  for (Id node = 0; node <= root; ++node) {
    if (uses[node] == 0) continue;
    key.assign(1, tree.label(node));
    for (const Id child : tree.children(node)) key.push_back(image[child]);
    const auto children = std::span<const Id>(key).subspan(1);
    Id& found = image[node] = kNone;
    if (!children.empty()) {
      Id& first = first_parent[*std::max_element(children.begin(), children.end())];
      if (first == kNone) {
        found = first = dag.node_count();
      } else if (const auto known = dag.children(first);
                 std::equal(known.begin(), known.end(), children.begin(), children.end()) &&
                 dag.label_name(first) == tree.label_name(node)) {
        found = first;
      }
    }
    if (found == kNone) {
      const Id other = other_keys.add(key);
      if (other == other_nodes.size()) other_nodes.push_back(dag.node_count());
      found = other_nodes[other];
    }
    if (found == dag.node_count()) dag.add(tree.label_name(node), children);
  }
  return dag;
}

void require_unfoldable(std::uint64_t size, std::uint64_t stored) {
  if (size <= std::max(kMostUnfolded, stored)) return;
  throw LimitReached(Limit::Size,
                     fmt::format("this needs the shared input unfolded, to {}; the limit is {}",
                                 counted(size, "position"), kMostUnfolded));
}

Tree unfolded(const Tree& tree) {
  require_unfoldable(tree.size(), tree.node_count());
  Tree plain;
  std::vector<Id> finished;
  walk(
      tree, tree.root(), [](Id) { return true; },
      [&](Id node) {
        const std::size_t first = finished.size() - tree.children(node).size();
        const Id copy = plain.add(tree.label_name(node), std::span(finished).subspan(first));
        finished.resize(first);
        finished.push_back(copy);
      });
  return plain;
}

std::string path_along(const Tree& tree, const std::vector<Id>& positions) {
  constexpr std::size_t kStepsAtEachEnd = 8;
  Id node = tree.root();
  std::string path = path_step(path_label(tree.label_name(node)), 0);
  for (std::size_t depth = 0; depth < positions.size(); ++depth) {
    const auto siblings = tree.children(node);
    node = siblings[positions[depth]];
    if (depth >= kStepsAtEachEnd && depth + kStepsAtEachEnd < positions.size()) {
      if (depth == kStepsAtEachEnd) path += "/…";
      continue;
    }
    const auto alike = [&](std::span<const Id> nodes) {
      return static_cast<Id>(std::count_if(nodes.begin(), nodes.end(), [&](Id other) {
        return tree.label(other) == tree.label(node);
      }));
    };
    path += path_step(path_label(tree.label_name(node)),
                      alike(siblings) == 1 ? 0 : alike(siblings.first(positions[depth] + 1)));
  }
  return path;
}

Paths::Paths(const Tree& tree) {
  require_unfoldable(tree.size(), tree.node_count());
  for (Id label = 0; label < tree.labels().size(); ++label) {
    labels_.push_back(path_label(tree.labels()[label]));
  }
  std::vector<Id> open_nodes;
  std::vector<Id> finished;
  std::vector<Id> seen(labels_.size(), 0);
  walk(
      tree, tree.root(),
      [&](Id node) {
        steps_.push_back({open_nodes.empty() ? kNone : open_nodes.back(), tree.label(node), 0});
        open_nodes.push_back(count(steps_) - 1);
        return true;
      },
      [&](Id node) {
        const std::size_t first = finished.size() - tree.children(node).size();
        const auto children = std::span(finished).subspan(first);
        for (const Id child : children) steps_[child].occurrence = ++seen[steps_[child].label];
        for (const Id child : children) {
          if (std::exchange(seen[steps_[child].label], 0) == 1) steps_[child].occurrence = 0;
        }
        finished.resize(first);
        finished.push_back(open_nodes.back());
        open_nodes.pop_back();
      });
}

std::string Paths::operator()(Id node) const {
  std::vector<Id> line;
  for (; node != kNone; node = steps_[node].parent) line.push_back(node);
  std::string path;
  for (auto at = line.rbegin(); at != line.rend(); ++at) {
    path += path_step(labels_[steps_[*at].label], steps_[*at].occurrence);
  }
  return path;
}

}  // namespace hedgerow
