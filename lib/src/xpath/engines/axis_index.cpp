#include "xpath/engines/axis_index.hpp"

namespace hedgerow::xpath {

AxisIndex::AxisIndex(const xml::Nodes& nodes, Axis axis, NodeSet candidates)
    : nodes_(nodes), axis_(axis), candidates_(std::move(candidates)) {
  const bool by_parent = axis == Axis::Child || axis == Axis::Attribute ||
                         axis == Axis::Namespace || axis == Axis::FollowingSibling ||
                         axis == Axis::PrecedingSibling;
  keys_.reserve(candidates_.size());
  for (const Id node : candidates_) {
    if (!includes_self(axis) || is_in_tree(nodes.kind[node]))
      keys_.push_back(pack(by_parent ? nodes.parent[node] : 0, node));
  }
  sort_unique(keys_);
}

void AxisIndex::set_range(std::uint64_t first, std::uint64_t end) {
  begin_ = position_of(keys_, first);
  size_ = position_of(keys_, end) - begin_;
}

// Costs the way from the last context to this one, so a sweep in document order is linear.
void AxisIndex::track_ancestors(Id context) {
  while (!open_.empty() && !nodes_.is_above(low(keys_[open_.back()]), context)) open_.pop_back();
  const auto shared = static_cast<std::ptrdiff_t>(open_.size());
  for (Id above = nodes_.parent[context]; above != kNone && !nodes_.is_above(above, context_);
       above = nodes_.parent[above]) {
    const Id at = position_of(keys_, std::uint64_t{above});
    if (at < keys_.size() && keys_[at] == above) open_.push_back(at);
  }
  std::reverse(open_.begin() + shared, open_.end());
}

Id AxisIndex::focus(Id context) {
  const Id parent = nodes_.parent[context];
  const bool has_siblings = context != 0 && is_in_tree(nodes_.kind[context]);
  size_ = 0;
  switch (axis_) {
    case Axis::Self:
      break;
    case Axis::Parent:
      if (context != 0) set_range(parent, parent + 1);
      break;
    case Axis::Descendant:
    case Axis::DescendantOrSelf:
      set_range(context + 1, nodes_.end[context]);
      break;
    case Axis::Following:
      set_range(nodes_.end[context], nodes_.size());
      break;
    case Axis::FollowingSibling:
      if (has_siblings) set_range(pack(parent, context + 1), pack(parent + 1, 0));
      break;
    case Axis::PrecedingSibling:
      if (has_siblings) set_range(pack(parent, 0), pack(parent, context));
      break;
    case Axis::Ancestor:
    case Axis::AncestorOrSelf:
    case Axis::Preceding:
      track_ancestors(context);
      size_ = axis_ == Axis::Preceding ? position_of(keys_, std::uint64_t{context}) - count(open_)
                                       : count(open_);
      break;
    default:
      set_range(pack(context, 0), pack(context + 1, 0));
  }
  context_ = context;
  has_self_ = includes_self(axis_) && contains(candidates_, context);
  return size_ + (has_self_ ? 1 : 0);
}

Id AxisIndex::operator[](Id position) const {
  if (has_self_ && position-- == 0) return context_;
  const Id backwards = size_ - 1 - position;
  if (axis_ == Axis::Ancestor || axis_ == Axis::AncestorOrSelf) return low(keys_[open_[backwards]]);
  if (axis_ != Axis::Preceding)
    return low(keys_[begin_ + (axis_ == Axis::PrecedingSibling ? backwards : position)]);
  // Skips the ancestors that come before the wanted node.
  const auto skipped = std::partition_point(open_.begin(), open_.end(), [&](const Id& at) {
    return at - index_in(open_, at) <= backwards;
  });
  return low(keys_[backwards + static_cast<Id>(skipped - open_.begin())]);
}

}  // namespace hedgerow::xpath
