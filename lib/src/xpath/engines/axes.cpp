#include "xpath/engines/axes.hpp"

#include <bit>

namespace hedgerow::xpath {
namespace {

std::span<const Id> between(std::span<const Id> sorted, Id begin, Id end) {
  const auto first = std::lower_bound(sorted.begin(), sorted.end(), begin);
  return {first, std::lower_bound(first, sorted.end(), end)};
}

// Skips the members below `bound`, in time logarithmic in their number.
void skip_to(std::span<const Id>& sorted, Id bound) {
  std::size_t reach = 1;
  while (reach < sorted.size() && sorted[reach] < bound) reach *= 2;
  sorted = sorted.subspan(position_of(sorted.first(std::min(reach, sorted.size())), bound));
}

}  // namespace

Matcher::Matcher(const Step& step, const xml::Nodes& nodes)
    : labels_(nodes.label.data()), by_label_(nodes.labels.size()) {
  const bool to_attributes = step.axis == Axis::Attribute || step.axis == Axis::DescendantAttribute;
  std::size_t reached = 0;
  listed_.emplace();
  for (Id label = 0; label < by_label_.size(); ++label) {
    if (!step.test.matches(nodes.labels[label])) continue;
    const NodeKind kind = nodes.labels[label].kind;
    const bool on_axis = to_attributes                  ? kind == NodeKind::Attribute
                         : step.axis == Axis::Namespace ? kind == NodeKind::Namespace
                                                        : is_in_tree(kind);
    by_label_[label] = on_axis ? kReached : 1;
    if (on_axis) listed_ = ++reached == 1 ? std::optional(nodes.with_label[label]) : std::nullopt;
  }
}

void Axes::tidy(NodeSet& set) {
  if (std::is_sorted(set.begin(), set.end()) || set.size() * 512 < nodes_.size())
    return sort_unique(set);
  prepare_marks();
  for (const Id node : set) mark(node);
  set.clear();
  for (Id word = 0; word < marks_.size(); ++word) {
    for (auto bits = std::exchange(marks_[word], 0); bits != 0; bits &= bits - 1)
      set.push_back(word * 64 + static_cast<Id>(std::countr_zero(bits)));
  }
}

void Axes::append_range(NodeSet& out, Id begin, Id end, const Matcher& matcher) const {
  if (const auto& listed = matcher.listed()) {
    const auto part = between(*listed, begin, end);
    out.insert(out.end(), part.begin(), part.end());
    return;
  }
  constexpr Id kBlock = 4096;
  for (Id node = begin; node < end;) {
    std::size_t size = out.size();
    const Id stop = std::min(end, node + kBlock);
    out.resize(size + (stop - node));
    for (; node < stop; ++node) {
      out[size] = node;
      size += matcher(node) ? 1 : 0;
    }
    out.resize(size);
  }
}

// Either walks along the children, or picks them from the list of all nodes of their name.
NodeSet Axes::children(const NodeSet& from, Axis axis, const Matcher& matcher) {
  const double walk = static_cast<double>(from.size()) *
                      (axis == Axis::Child ? 2 * nodes_.label_of(from[0]).fan_out : 4);
  if (const auto& listed = matcher.listed(); listed && walk > 32) {
    Id end = 0;
    for (const Id node : from) end = std::max(end, nodes_.end[node]);
    if (const auto named = between(*listed, from[0] + 1, end);
        static_cast<double>(named.size()) < walk) {
      prepare_marks();
      for (const Id node : from) mark(node);
      NodeSet found = kept(named, [&](Id node) { return is_marked(nodes_.parent[node]); });
      for (const Id node : from) unmark_around(node);
      return found;
    }
  }
  NodeSet found;
  for (const Id node : from) {
    const Id end = axis == Axis::Child ? nodes_.end[node] : nodes_.first_child(node);
    for (Id child = node + 1; child < end; child = nodes_.end[child]) {
      if (matcher(child)) found.push_back(child);
    }
  }
  tidy(found);
  return found;
}

NodeSet Axes::parents(const NodeSet& from) {
  NodeSet found(from.size());
  std::size_t size = 0;
  Id previous = kNone;
  for (const Id node : from) {
    found[size] = nodes_.parent[node];
    size += std::exchange(previous, found[size]) != nodes_.parent[node] ? 1 : 0;
  }
  found.resize(size);
  tidy(found);
  return found;
}

// A context node inside an earlier one adds nothing: the staircase.
NodeSet Axes::descendants(const NodeSet& from, const Matcher& matcher) const {
  NodeSet found;
  std::optional<std::span<const Id>> rest = matcher.listed();
  if (rest && from.size() > 1) found.reserve(std::min(rest->size(), 8 * from.size()));
  Id done = 0;
  for (const Id node : from) {
    if (node < done) continue;
    done = nodes_.end[node];
    if (!rest || from.size() == 1) {
      append_range(found, node + 1, done, matcher);
      continue;
    }
    for (skip_to(*rest, node + 1); !rest->empty() && rest->front() < done; *rest = rest->subspan(1))
      found.push_back(rest->front());
  }
  return found;
}

// The ancestors before the previous context node were that one's too.
NodeSet Axes::ancestors(const NodeSet& from, const Matcher& matcher) const {
  NodeSet found;
  Id previous = 0;
  for (const Id node : from) {
    const auto size = static_cast<std::ptrdiff_t>(found.size());
    for (Id above = nodes_.parent[node]; above != kNone && above >= previous;
         above = nodes_.parent[above]) {
      if (matcher(above)) found.push_back(above);
    }
    std::reverse(found.begin() + size, found.end());
    previous = node;
  }
  return found;
}

// Only the first context node under each parent counts, or for preceding siblings the last.
NodeSet Axes::siblings(const NodeSet& from, bool following, const Matcher& matcher) {
  prepare_marks();
  NodeSet found;
  for (std::size_t at = 0; at < from.size(); ++at) {
    const Id node = from[following ? at : from.size() - 1 - at];
    const Id parent = nodes_.parent[node];
    if (node == 0 || is_marked(parent) || !is_in_tree(nodes_.kind[node])) continue;
    mark(parent);
    const auto size = static_cast<std::ptrdiff_t>(found.size());
    const Id end = following ? nodes_.end[parent] : node;
    for (Id sibling = following ? nodes_.end[node] : parent + 1; sibling < end;
         sibling = nodes_.end[sibling]) {
      if (matcher(sibling)) found.push_back(sibling);
    }
    if (!following) std::reverse(found.begin() + size, found.end());
  }
  for (const Id node : from) unmark_around(node == 0 ? 0 : nodes_.parent[node]);
  if (!following) std::reverse(found.begin(), found.end());
  tidy(found);
  return found;
}

Id Axes::first_end(const NodeSet& set) const {
  Id end = nodes_.size();
  for (std::size_t at = 0; at < set.size() && set[at] < end; ++at) end = nodes_.end[set[at]];
  return end;
}

NodeSet Axes::forward(const NodeSet& from, Axis axis, const Matcher& matcher) {
  if (from.empty()) return {};
  NodeSet found =
      includes_self(axis) ? kept(from, [&](Id node) { return matcher.as_self(node); }) : NodeSet();
  switch (axis) {
    case Axis::Self:
      return found;
    case Axis::Parent:
      return kept(parents(from), [&](Id node) { return matcher(node); });
    case Axis::Descendant:
    case Axis::DescendantAttribute:
      return descendants(from, matcher);
    case Axis::DescendantOrSelf:
      return united(found, descendants(from, matcher));
    case Axis::Ancestor:
      return ancestors(from, matcher);
    case Axis::AncestorOrSelf:
      return united(found, ancestors(from, matcher));
    case Axis::Following:
      append_range(found, first_end(from), nodes_.size(), matcher);
      return found;
    case Axis::Preceding:
      append_range(found, 0, from.back(), matcher);
      std::erase_if(found, [&, last = from.back()](Id node) { return nodes_.end[node] > last; });
      return found;
    case Axis::FollowingSibling:
    case Axis::PrecedingSibling:
      return siblings(from, axis == Axis::FollowingSibling, matcher);
    default:
      return children(from, axis, matcher);
  }
}

NodeSet Axes::above(const NodeSet& from, const NodeSet& to) const {
  std::span<const Id> rest = to;
  return kept(from, [&](Id node) {
    while (!rest.empty() && rest.front() <= node) rest = rest.subspan(1);
    return !rest.empty() && rest.front() < nodes_.end[node];
  });
}

NodeSet Axes::below(const NodeSet& from, const NodeSet& to) const {
  std::size_t next = 0;
  Id covered = 0;
  return kept(from, [&](Id node) {
    for (; next < to.size() && to[next] < node; ++next)
      covered = std::max(covered, nodes_.end[to[next]]);
    return node < covered;
  });
}

// Sweeps against the axis, and marks the parent of each target that has been passed.
NodeSet Axes::with_sibling_in(const NodeSet& from, bool following, const NodeSet& to) {
  prepare_marks();
  const auto nth = [&](const NodeSet& set, std::size_t at) {
    return set[following ? set.size() - 1 - at : at];
  };
  NodeSet found;
  found.reserve(from.size());
  for (std::size_t at = 0, next = 0; at < from.size(); ++at) {
    const Id node = nth(from, at);
    for (; next < to.size() && (following ? nth(to, next) > node : nth(to, next) < node); ++next)
      mark(nodes_.parent[nth(to, next)]);
    if (node != 0 && is_in_tree(nodes_.kind[node]) && is_marked(nodes_.parent[node]))
      found.push_back(node);
  }
  for (const Id node : to) unmark_around(nodes_.parent[node]);
  if (following) std::reverse(found.begin(), found.end());
  return found;
}

NodeSet Axes::backward(const NodeSet& from, Axis axis, const NodeSet& to) {
  if (to.empty()) return {};
  switch (axis) {
    case Axis::Self:
      return to;
    case Axis::Parent: {
      prepare_marks();
      for (const Id node : to) mark(node);
      NodeSet found =
          kept(from, [&](Id node) { return node != 0 && is_marked(nodes_.parent[node]); });
      for (const Id node : to) unmark_around(node);
      return found;
    }
    case Axis::Descendant:
    case Axis::DescendantAttribute:
      return above(from, to);
    case Axis::DescendantOrSelf:
      return united(common(from, to),
                    above(from, kept(to, [&](Id node) { return is_in_tree(nodes_.kind[node]); })));
    case Axis::Ancestor:
      return below(from, to);
    case Axis::AncestorOrSelf:
      return united(common(from, to), below(from, to));
    case Axis::Following:
      return kept(from, [&, last = to.back()](Id node) { return nodes_.end[node] <= last; });
    case Axis::Preceding:
      return {std::lower_bound(from.begin(), from.end(), first_end(to)), from.end()};
    case Axis::FollowingSibling:
    case Axis::PrecedingSibling:
      return with_sibling_in(from, axis == Axis::FollowingSibling, to);
    default:
      return parents(to);
  }
}

}  // namespace hedgerow::xpath
