#include "xpath/engines/partitions.hpp"

namespace hedgerow::xpath {

void require_partitions(Id partitions) {
  if (partitions == 0 || partitions > 1'000'000)
    throw Error("the number of partitions must be from 1 to 1,000,000");
}

Partitions::Partitions(const xml::Nodes& nodes, Id per_dimension, Budget& budget)
    : nodes_(nodes),
      budget_(budget),
      width_((nodes.size() - 1) / per_dimension + 1),
      post_(nodes.size()),
      found_(nodes.size()) {
  // The nodes that end no later than a node does are those before its end, less its ancestors.
  std::vector<Id> depth(nodes.size(), 0);
  TupleTable<2> numbers;
  for (Id node = 0; node < nodes.size(); ++node) {
    if (node != 0) depth[node] = depth[nodes.parent[node]] + 1;
    post_[node] = nodes.end[node] - 1 - depth[node];
    const Point square{node / width_, post_[node] / width_};
    const Id number = numbers.add({square.pre, square.post});
    if (number == squares_.size()) squares_.push_back({square, {}});
    squares_[number].nodes.push_back({node, post_[node]});
  }
}

std::vector<Id> Partitions::join(const NodeSet& from, Axis axis, const Matcher& matcher) {
  const bool upward = axis == Axis::Ancestor || axis == Axis::AncestorOrSelf;
  const bool among_siblings = axis == Axis::FollowingSibling || axis == Axis::PrecedingSibling;
  const bool starts_earlier = upward || axis == Axis::Preceding || axis == Axis::PrecedingSibling;
  const bool ends_later = upward || axis == Axis::Following || axis == Axis::FollowingSibling;
  const auto may_hold = [&](Point other, Point own) {
    return (starts_earlier ? other.pre <= own.pre : other.pre >= own.pre) &&
           (ends_later ? other.post >= own.post : other.post <= own.post);
  };
  std::vector<Id> result;
  for (const Id context : from) {
    if (includes_self(axis) && matcher.as_self(context)) result.push_back(context);
    if (among_siblings && !is_in_tree(nodes_.kind[context])) continue;
    const Point own{context, post_[context]};
    const Point own_square{own.pre / width_, own.post / width_};
    budget_.tick(squares_.size());
    for (const Square& square : squares_) {
      if (!may_hold(square.at, own_square)) continue;
      comparisons_ += square.nodes.size();
      budget_.tick(square.nodes.size() / 4);
      for (const Point other : square.nodes) {
        if (!may_hold(other, own) || other.pre == context || !matcher(other.pre) ||
            found_[other.pre])
          continue;
        if (among_siblings && nodes_.parent[other.pre] != nodes_.parent[context]) continue;
        found_[other.pre] = true;
        result.push_back(other.pre);
      }
    }
  }
  for (const Id node : result) found_[node] = false;
  return result;
}

}  // namespace hedgerow::xpath
