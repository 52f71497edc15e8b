// Finds the rules that apply at a node, given what its two children have.
#pragma once

#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

class RuleIndex {
 public:
  /// The automaton's rules must outlive the index.
  explicit RuleIndex(const Vtam& vtam)
      : by_left_(vtam.parts().states.size(), [&](auto put) {
          for (std::span<const Vtam::Rule> rest = vtam.parts().rules; !rest.empty();) {
            const Vtam::Rule& first = rest.front();
            const auto rules = take(rest, [&](const Vtam::Rule& rule) {
              return rule.symbol == first.symbol && rule.left == first.left;
            });
            if (first.left != kNone) put(first.left, Block{first.symbol, rules});
          }
        }) {}

  /// `left` and `right` are sorted by `state_of`. For each pair of their states that rules of
  /// `symbol` read, in order, calls `visit(rules, left items, right items)` with that pair's.
  template <class Item, class StateOf, class Visit>
  void join(Id symbol, std::span<const Item> left, std::span<const Item> right, StateOf state_of,
            Budget& budget, Visit visit) const {
    while (!left.empty()) {
      const Id state = state_of(left.front());
      const auto lefts = take(left, [&](const Item& item) { return state_of(item) == state; });
      auto blocks = by_left_[state];
      take(blocks, [&](const Block& block) { return block.symbol < symbol; });
      if (blocks.empty() || blocks.front().symbol != symbol) continue;
      auto rules = blocks.front().rules;
      // Either list may be far the longer, so each skips ahead to the other.
      for (auto others = right; !rules.empty() && !others.empty();) {
        budget.tick();
        const Id other = std::max(rules.front().right, state_of(others.front()));
        take(rules, [&](const Vtam::Rule& rule) { return rule.right < other; });
        take(others, [&](const Item& item) { return state_of(item) < other; });
        if (rules.empty() || others.empty() || rules.front().right != other ||
            state_of(others.front()) != other) {
          continue;
        }
        const auto rights = take(others, [&](const Item& item) { return state_of(item) == other; });
        visit(take(rules, [&](const Vtam::Rule& rule) { return rule.right == other; }), lefts,
              rights);
      }
    }
  }

 private:
  struct Block {
    Id symbol = kNone;
    std::span<const Vtam::Rule> rules;
  };

  // Removes and gives the items that fit, which come first. Mostly there is none, or one.
  template <class T, class Fits>
  static std::span<const T> take(std::span<const T>& items, Fits fits) {
    auto end = items.begin();
    if (!items.empty() && fits(items[0])) {
      ++end;
      if (items.size() > 1 && fits(items[1])) end = std::partition_point(end, items.end(), fits);
    }
    const auto taken = items.first(static_cast<std::size_t>(end - items.begin()));
    items = items.subspan(taken.size());
    return taken;
  }

  Rows<Block> by_left_;
};

}  // namespace hedgerow::vtam
