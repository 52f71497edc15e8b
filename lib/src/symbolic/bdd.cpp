#include "symbolic/bdd.hpp"

namespace hedgerow::symbolic {

Bdds::Bdds(Budget& budget) : budget_(budget), cache_(1 << 14) {
  nodes_.add({kNone, kFalse, kFalse});
  nodes_.add({kNone, kTrue, kTrue});
}

Bdd Bdds::node(Id variable, Bdd low, Bdd high) {
  if (low == high) return low;
  const Bdd made = nodes_.add({variable, low, high});
  if (nodes_.size() > cache_.size()) cache_.assign(cache_.size() * 4, {});
  return made;
}

template <class Compute>
Bdd Bdds::cached(Id operation, Bdd a, Bdd b, Compute compute) {
  if (const ComputedEntry& known = slot(operation, a, b);
      known.operation == operation && known.a == a && known.b == b)
    return known.result;
  budget_.reached(nodes_.size());
  const Bdd result = compute();
  slot(operation, a, b) = {operation, a, b, result};
  return result;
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
    const auto [variable, low, high] = nodes_[a];
    const Bdd new_low = negation(low);
    return node(variable, new_low, negation(high));
  });
}

Bdd Bdds::moved(Bdd a, Id column) {
  if (a <= kTrue) return a;
  return cached(kMoved, a, column, [&] {
    const auto [variable, low, high] = nodes_[a];
    const Bdd new_low = moved(low, column);
    return node(variable + column, new_low, moved(high, column));
  });
}

std::vector<Id> Bdds::solution(Bdd a) const {
  std::vector<Id> true_ones;
  while (a > kTrue) {
    const auto [variable, low, high] = nodes_[a];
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
