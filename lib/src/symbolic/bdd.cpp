#include "symbolic/bdd.hpp"

namespace hedgerow::symbolic {

void ComputedTable::grow() {
  const std::size_t size = std::max<std::size_t>(64, entries_.size() * 4);
  for (const Entry& entry : std::exchange(entries_, std::vector<Entry>(size))) {
    if (entry.operation != kNone) entries_[slot(entry.operation, entry.a, entry.b)] = entry;
  }
}

void Bdds::link(Id at) {
  Node& linked = nodes_[at];
  linked.next = std::exchange(buckets_[bucket(linked.variable, linked.low, linked.high)], at);
}

void Bdds::fill_buckets(std::size_t size) {
  buckets_.assign(size, kNone);
  for (Id at = 0; at < nodes_.size(); ++at) {
    if (nodes_[at].variable != kNone) link(at);
  }
}

Bdd Bdds::add(Id variable, Bdd low, Bdd high) {
  if (size_ == kInner - 1) throw LimitReached(Limit::Size, "the BDDs have over 2 billion nodes");
  if (++size_ * std::size_t{2} > buckets_.size()) fill_buckets(buckets_.size() * 4);
  Id at = first_free_;
  if (at == kNone) {
    at = count(nodes_);
    nodes_.push_back({variable, low, high, kNone});
  } else {
    first_free_ = std::exchange(nodes_[at], {variable, low, high, kNone}).next;
  }
  link(at);
  return kInner + at;
}

void Bdds::collect(std::vector<Bdd> roots) {
  std::vector<bool> is_used(nodes_.size(), false);
  size_ = 0;
  while (!roots.empty()) {
    const Bdd a = roots.back();
    roots.pop_back();
    if (is_terminal(a) || is_used[index(a)]) continue;
    is_used[index(a)] = true;
    ++size_;
    roots.push_back(child(a, 0));
    roots.push_back(child(a, 1));
  }
  first_free_ = kNone;
  for (Id at = count(nodes_); at-- > 0;) {
    if (!is_used[at]) nodes_[at] = {kNone, 0, 0, std::exchange(first_free_, at)};
  }
  fill_buckets(buckets_.size());
  computed_.clear();
  crowded_at_ = std::max(kFewestToCollect, std::min(size_, kInner / 4) * 3);
}

template <class Compute>
Bdd Bdds::cached(Id operation, Bdd a, Bdd b, Compute compute) {
  if (const Bdd known = computed_.find(operation, a, b); known != kNone) return known;
  budget_->reached(size_);
  const Bdd result = compute();
  return computed_.put(operation, a, b, result, std::max<std::size_t>(1 << 14, nodes_.size()));
}

Bdd Bdds::choice(Id variable, Bdd low, Bdd high) {
  const Id first = std::min(top(low), top(high));
  if (variable < first || low == high) return node(variable, low, high);
  return cached(kChoice + variable, low, high, [&] {
    const Bdd new_low = choice(variable, branch(low, first, 0), branch(high, first, 0));
    return node(first, new_low, choice(variable, branch(low, first, 1), branch(high, first, 1)));
  });
}

Bdd Bdds::either(Bdd a, Bdd b) {
  if (a > b) std::swap(a, b);
  if (a == kTrue) return kTrue;
  if (a == kFalse || a == b) return b;
  return cached(kEither, a, b, [&] {
    const Id variable = std::min(top(a), top(b));
    const Bdd low = either(branch(a, variable, 0), branch(b, variable, 0));
    return node(variable, low, either(branch(a, variable, 1), branch(b, variable, 1)));
  });
}

Bdd Bdds::product(Bdd a, Bdd b, Id columns) {
  if (a > b) std::swap(a, b);
  if (a == kFalse || b == kTrue) return a;
  if (columns == 0 && (a == kTrue || a == b)) return b;
  return cached(columns, a, b, [&] {
    const Id variable = std::min(top(a), top(b));
    const bool dropped = (columns >> variable % kColumns & 1) != 0;
    const Bdd low = product(branch(a, variable, 0), branch(b, variable, 0), columns);
    if (dropped && low == kTrue) return kTrue;
    const Bdd high = product(branch(a, variable, 1), branch(b, variable, 1), columns);
    return dropped ? either(low, high) : node(variable, low, high);
  });
}

Bdd Bdds::negation(Bdd a) {
  if (a <= kTrue) return kTrue - a;
  return cached(kNegation, a, 0, [&] {
    const auto [variable, low, high, next] = nodes_[index(a)];
    const Bdd new_low = negation(low);
    return node(variable, new_low, negation(high));
  });
}

Bdd Bdds::moved(Bdd a, Id column) {
  if (a <= kTrue) return a;
  return cached(kMoved, a, column, [&] {
    const auto [variable, low, high, next] = nodes_[index(a)];
    const Bdd new_low = moved(low, column);
    return node(variable + column, new_low, moved(high, column));
  });
}

std::vector<Id> Bdds::solution(Bdd a) const {
  std::vector<Id> true_ones;
  while (a > kTrue) {
    const auto [variable, low, high, next] = nodes_[index(a)];
    if (low == kFalse) true_ones.push_back(variable);
    a = low == kFalse ? high : low;
  }
  return true_ones;
}

Bdd Bdds::cube(const std::vector<Id>& variables, const std::vector<Id>& true_ones) {
  Bdd all = kTrue;
  for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable) {
    all = contains(true_ones, *variable) ? node(*variable, kFalse, all)
                                         : node(*variable, all, kFalse);
  }
  return all;
}

}  // namespace hedgerow::symbolic
