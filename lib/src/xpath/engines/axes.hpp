// Axes on whole node sets, each in one pass. `forward` gives where a set leads, and `backward`
// gives the members of a set that lead into another. No node is looked at once for each context
// node.
#pragma once

#include "xpath/engines/values.hpp"

namespace hedgerow::xpath {

/// A step's node test, bound to a document.
class Matcher {
 public:
  Matcher(const Step& step, const xml::Nodes& nodes);

  /// For a node that the axis reaches other than as the context node itself.
  [[nodiscard]] bool operator()(Id node) const {
    return (by_label_[labels_[node]] & kReached) != 0;
  }
  [[nodiscard]] bool as_self(Id node) const { return by_label_[labels_[node]] != 0; }
  /// All the nodes that `operator()` takes, if the document lists them.
  [[nodiscard]] const std::optional<std::span<const Id>>& listed() const { return listed_; }

 private:
  static constexpr std::uint8_t kReached = 2;

  const Id* labels_;
  std::vector<std::uint8_t> by_label_;
  std::optional<std::span<const Id>> listed_;
};

class Axes {
 public:
  explicit Axes(const xml::Nodes& nodes) : nodes_(nodes) {}

  NodeSet forward(const NodeSet& from, Axis axis, const Matcher& matcher);
  /// `to` is a part of what `forward` gave.
  NodeSet backward(const NodeSet& from, Axis axis, const NodeSet& to);
  /// Sorts, and drops repeats.
  void tidy(NodeSet& set);

 private:
  void append_range(NodeSet& out, Id begin, Id end, const Matcher& matcher) const;
  NodeSet children(const NodeSet& from, Axis axis, const Matcher& matcher);
  NodeSet parents(const NodeSet& from);
  [[nodiscard]] NodeSet descendants(const NodeSet& from, const Matcher& matcher) const;
  [[nodiscard]] NodeSet ancestors(const NodeSet& from, const Matcher& matcher) const;
  NodeSet siblings(const NodeSet& from, bool following, const Matcher& matcher);
  NodeSet with_sibling_in(const NodeSet& from, bool following, const NodeSet& to);
  [[nodiscard]] NodeSet above(const NodeSet& from, const NodeSet& to) const;
  [[nodiscard]] NodeSet below(const NodeSet& from, const NodeSet& to) const;
  [[nodiscard]] Id first_end(const NodeSet& set) const;

  // One bit for each node, all clear between calls.
  void mark(Id node) { marks_[node / 64] |= std::uint64_t{1} << node % 64; }
  void unmark_around(Id node) { marks_[node / 64] = 0; }
  [[nodiscard]] bool is_marked(Id node) const { return (marks_[node / 64] >> node % 64 & 1) != 0; }
  void prepare_marks() { marks_.resize(nodes_.size() / 64 + 1); }

  const xml::Nodes& nodes_;
  std::vector<std::uint64_t> marks_;
};

/// The members of `set` for which `keep` holds. It has no branch that depends on the answer.
template <class Keep>
NodeSet kept(std::span<const Id> set, Keep keep) {
  NodeSet result(set.size());
  std::size_t size = 0;
  for (const Id node : set) {
    result[size] = node;
    size += keep(node) ? 1 : 0;
  }
  result.resize(size);
  return result;
}

}  // namespace hedgerow::xpath
