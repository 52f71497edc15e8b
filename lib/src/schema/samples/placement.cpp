#include "schema/samples/placement.hpp"

#include <bit>
#include <deque>

#include "core/sizes.hpp"

namespace hedgerow::schema {
namespace {

class Placement {
 public:
  Placement(std::span<const Id> leaves, const Patterns& patterns, LeastCosts& costs)
      : leaves_(leaves), patterns_(patterns), costs_(costs), all_((1U << leaves.size()) - 1) {
    for (const Id leaf : leaves) sorts_ |= patterns[leaf].has;
  }

  std::optional<std::vector<PlacementStep>> run(Id content) {
    if (cost(content, all_) == kHuge) return std::nullopt;
    follow(content, all_);
    return std::move(steps_);
  }

 private:
  using Subset = unsigned;
  using Table = std::array<std::uint64_t, 1U << kMostPlacedLeaves>;

  // A part of a group, an interleaving or a repetition.
  struct Slot {
    Id pattern;
    // How often it is matched if it gets no leaf.
    Id times;
    // Null if it can get none.
    const Table* table;
  };

  static Table only(std::uint64_t without_leaves) {
    Table table;
    table.fill(kHuge);
    table[0] = without_leaves;
    return table;
  }

  std::uint64_t cost(Id pattern, Subset subset) {
    if (subset == 0) return costs_.of(pattern);
    const Table* table = table_of(pattern);
    return table == nullptr ? kHuge : (*table)[subset];
  }

  // Null if the pattern has none of the leaves.
  const Table* table_of(Id pattern) {
    const Pattern it = patterns_[pattern];
    const bool is_leaf = it.kind >= PatternKind::List || it.kind == PatternKind::Text;
    if ((it.has & sorts_) == 0 || (is_leaf && std::ranges::find(leaves_, pattern) == leaves_.end()))
      return nullptr;
    if (const auto known = tables_.find(pattern); known != tables_.end()) return known->second;
    Table table = only(costs_.of(pattern));
    if (is_leaf) {
      for (std::size_t at = 0; at < leaves_.size(); ++at) {
        if (leaves_[at] == pattern) table[1U << at] = 0;
      }
    } else if (it.kind == PatternKind::Choice) {
      for (const Id option : patterns_.operands(pattern)) {
        const Table* other = table_of(option);
        for (Subset subset = 1; other != nullptr && subset <= all_; ++subset)
          table[subset] = std::min(table[subset], (*other)[subset]);
      }
    } else {
      table = only(0);
      for (const Slot& slot : slots_of(pattern)) table = joined(table, slot);
    }
    const bool has_any = std::any_of(table.begin() + 1, table.end(),
                                     [](std::uint64_t entry) { return entry != kHuge; });
    return tables_[pattern] = has_any ? &stored_.emplace_back(table) : nullptr;
  }

  std::vector<Slot> slots_of(Id pattern) {
    const Pattern it = patterns_[pattern];
    std::vector<Slot> slots;
    if (it.kind != PatternKind::Repeat) {
      for (const Id part : parts_of(patterns_, pattern)) slots.push_back({part, 1, table_of(part)});
      return slots;
    }
    const Id open = std::min(count(leaves_), it.most());
    slots.reserve(open + 1);
    for (Id at = 0; at < open; ++at)
      slots.push_back({it.inner(), at < it.least() ? 1U : 0U, table_of(it.inner())});
    if (it.least() > open) slots.push_back({it.inner(), it.least() - open, nullptr});
    return slots;
  }

  std::uint64_t cost_in(const Slot& slot, Subset subset) {
    if (subset == 0) return LeastCosts::product(slot.times, costs_.of(slot.pattern));
    return slot.table == nullptr ? kHuge : (*slot.table)[subset];
  }

  // The share of `subset` that the slot should take, if those of `others` take the rest. In a tie
  // it takes the earlier leaves, so that they keep their order.
  std::pair<std::uint64_t, Subset> best_share(const Table& others, const Slot& slot,
                                              Subset subset) {
    std::pair best(LeastCosts::sum(others[subset], cost_in(slot, 0)), Subset{0});
    if (slot.table == nullptr) return best;
    for (Subset share = subset; share != 0; share = (share - 1) & subset) {
      const std::uint64_t total = LeastCosts::sum(others[subset ^ share], cost_in(slot, share));
      if (total <= best.first) best = {total, share};
    }
    return best;
  }

  Table joined(const Table& others, const Slot& slot) {
    Table table = only(kHuge);
    for (Subset subset = 0; subset <= all_; ++subset)
      table[subset] = best_share(others, slot, subset).first;
    return table;
  }

  void follow(Id pattern, Subset subset) {
    const PatternKind kind = patterns_[pattern].kind;
    if (subset == 0) {
      steps_.push_back({kNone, pattern});
    } else if (kind == PatternKind::Choice) {
      const std::uint64_t least = cost(pattern, subset);
      follow(*std::ranges::find_if(patterns_.operands(pattern),
                                   [&](Id option) { return cost(option, subset) == least; }),
             subset);
    } else if (kind >= PatternKind::List || kind == PatternKind::Text) {
      steps_.push_back({static_cast<Id>(std::countr_zero(subset))});
    } else {
      follow_slots(slots_of(pattern), subset);
    }
  }

  void follow_slots(const std::vector<Slot>& slots, Subset subset) {
    std::vector<Table> after(slots.size(), only(0));
    for (std::size_t at = slots.size() - 1; at > 0; --at)
      after[at - 1] = joined(after[at], slots[at]);
    for (std::size_t at = 0; at < slots.size(); ++at) {
      const Subset share = best_share(after[at], slots[at], subset).second;
      if (share != 0) {
        follow(slots[at].pattern, share);
      } else if (slots[at].times > 0) {
        steps_.push_back({kNone, slots[at].pattern, slots[at].times});
      }
      subset ^= share;
    }
  }

  std::span<const Id> leaves_;
  const Patterns& patterns_;
  LeastCosts& costs_;
  Subset all_;
  std::uint8_t sorts_ = 0;
  std::unordered_map<Id, const Table*> tables_;
  std::deque<Table> stored_;
  std::vector<PlacementStep> steps_;
};

}  // namespace

std::optional<std::vector<PlacementStep>> place_leaves(Id content, std::span<const Id> leaves,
                                                       const Patterns& patterns,
                                                       LeastCosts& costs) {
  if (leaves.size() > kMostPlacedLeaves) return std::nullopt;
  return Placement(leaves, patterns, costs).run(content);
}

}  // namespace hedgerow::schema
