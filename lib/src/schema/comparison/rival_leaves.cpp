#include "schema/comparison/rival_leaves.hpp"

namespace hedgerow::schema {
namespace {

constexpr std::size_t kMostRivalSteps = 20'000;

// Runs both contents side by side. It gives the right leaves for each child, or nothing at all.
std::vector<std::vector<Id>> matched_leaves(Comparison& it, const ContentPairing& content,
                                            std::span<const NamedChild> children) {
  Derivatives& left = it.left.derivatives;
  Derivatives& right = it.right.derivatives;
  std::vector<std::vector<Id>> matched(children.size());
  TupleTable<2> pairs;
  pairs.add({left.assuming_attributes(content.left),
             right.assuming_attributes(it.right.patterns.choice(content.right))});
  std::size_t steps = 0;
  for (Id at = 0; at < pairs.size(); ++at) {
    const auto [left_rest, right_rest] = pairs[at];
    const std::vector<Id> next = right.next_leaves(right_rest, Pattern::Elements);
    for (const Id leaf : left.next_leaves(left_rest, Pattern::Elements)) {
      for (const NamedChild& child : where(children, &NamedChild::leaf, leaf)) {
        steps += 1 + next.size() / 16;
        if (steps > kMostRivalSteps) return {};
        it.budget.tick(10);
        std::vector<Id> taken;
        std::ranges::set_intersection(child.right_leaves, next, std::back_inserter(taken));
        if (taken.empty()) continue;
        pairs.add({left.by(left_rest, std::array{leaf}), right.by(right_rest, taken)});
        std::vector<Id>& known = matched[static_cast<std::size_t>(&child - children.data())];
        known.insert(known.end(), taken.begin(), taken.end());
        sort_unique(known);
      }
    }
  }
  return matched;
}

}  // namespace

void drop_unmatched_leaves(Comparison& comparison, const ContentPairing& content,
                           std::vector<NamedChild>& children) {
  if (comparison.right.grammar.language != Language::Xsd ||
      std::ranges::all_of(children,
                          [](const NamedChild& child) { return child.right_leaves.size() < 2; }))
    return;
  try {
    std::vector<std::vector<Id>> matched = matched_leaves(comparison, content, children);
    for (std::size_t at = 0; at < matched.size(); ++at) {
      if (!matched[at].empty()) children[at].right_leaves = std::move(matched[at]);
    }
  } catch (const LimitReached& reached) {
    if (reached.limit() != Limit::Size) throw;
  }
}

}  // namespace hedgerow::schema
