#include "hedgerow/store/ltree.hpp"

#include <cmath>
#include <map>

#include "core/dice.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

// The paper's Proposition 2, read off the digits of the labels.
void expect_invariants(const LTreeLayout& tree) {
  const auto [f, s] = tree.shape;
  std::map<Label, std::uint64_t> leaves;
  for (const Label label : tree.labels) leaves[label] = 1;
  std::uint64_t least = 1;
  for (std::uint32_t level = 1; level <= tree.height; ++level) {
    std::map<Label, std::uint64_t> above;
    std::map<Label, Label> children;
    for (const auto& [number, count] : leaves) {
      ASSERT_EQ(children[number / (f - 1)]++, number % (f - 1));
      above[number / (f - 1)] += count;
    }
    least *= f / s;
    for (const auto& [number, count] : above) {
      ASSERT_LT(count, s * least);
      ASSERT_TRUE(level == tree.height || count >= least);
    }
    leaves = above;
  }
  ASSERT_EQ(leaves.size(), 1);
}

enum class Where { Random, First, Last, OneSpot };

class Insertions : public testing::TestWithParam<Where> {
 protected:
  // Keeps the list's labels from the reported changes alone, and gives how many labels moved.
  static std::uint64_t insert_many(LTreeShape shape, std::uint64_t start, int times,
                                   Id most_at_once, std::vector<Label>& list) {
    const auto tree = make_ltree(shape, start);
    const auto virtual_tree = make_virtual_ltree(shape, start);
    list = tree->layout().labels;
    Dice dice(start);
    std::uint64_t moved = 0;
    for (int time = 0; time < times && !HasFailure(); ++time) {
      const std::array<std::size_t, 4> places{dice.below(static_cast<Id>(list.size())), 0,
                                              list.size() - 1, start / 2};
      const std::size_t at = places.at(static_cast<std::size_t>(GetParam()));
      const bool after = GetParam() != Where::First;
      const std::uint64_t count = 1 + dice.below(most_at_once);
      if (time % 7 == 0) {
        tree->erase(list[at]);
        virtual_tree->erase(list[at]);
      }
      const Relabelling change =
          after ? tree->insert_after(list[at], count) : tree->insert_before(list[at], count);
      EXPECT_TRUE(change == (after ? virtual_tree->insert_after(list[at], count)
                                   : virtual_tree->insert_before(list[at], count)));
      auto next = list.begin();
      for (const auto& [from, to] : change.moved)
        *(next = std::find(next, list.end(), from))++ = to;
      list.insert(list.begin() + static_cast<std::ptrdiff_t>(at + (after ? 1 : 0)),
                  change.added.begin(), change.added.end());
      moved += change.moved.size();
      if (time % 100 == 0) expect_invariants(tree->layout());
    }
    EXPECT_EQ(tree->layout().labels, list);
    EXPECT_EQ(virtual_tree->layout().labels, list);
    EXPECT_EQ(virtual_tree->layout().deleted, tree->layout().deleted);
    EXPECT_TRUE(std::adjacent_find(list.begin(), list.end(), std::greater_equal<>()) == list.end());
    expect_invariants(tree->layout());
    return moved;
  }
};

TEST_P(Insertions, KeepOrderInvariantsAndThePapersBounds) {
  constexpr int kTimes = 2000;
  for (const LTreeShape shape : {LTreeShape{4, 2}, {6, 2}, {6, 3}, {9, 3}, {16, 4}, {64, 2}}) {
    for (const std::uint64_t start : {1U, 37U, 256U}) {
      std::vector<Label> list;
      const std::uint64_t moved = insert_many(shape, start, kTimes, 1, list);
      const Tuning bounds = predict(shape, {list.size()});
      EXPECT_LE(static_cast<double>(moved) / kTimes, bounds.update_cost);
      EXPECT_LE(std::log2(list.back()), bounds.bits);
      insert_many(shape, start, 100, 90, list);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Places, Insertions,
                         testing::Values(Where::Random, Where::First, Where::Last, Where::OneSpot));

TEST(LTree, BulkLoadsAnyNumberOfLeaves) {
  for (std::uint64_t leaves = 1; leaves < 300; ++leaves) {
    for (const LTreeShape shape : {LTreeShape{4, 2}, {10, 2}, {9, 3}})
      expect_invariants(make_ltree(shape, leaves)->layout());
  }
}

TEST(LTree, FollowsThePapersExample) {
  const auto tree = make_ltree({4, 2}, 8);
  EXPECT_THAT(tree->layout().labels, testing::ElementsAre(0, 1, 3, 4, 9, 10, 12, 13));
  tree->insert_before(3, 1);
  tree->insert_after(3, 1);
  EXPECT_THAT(tree->layout().labels, testing::ElementsAre(0, 1, 3, 4, 6, 7, 9, 10, 12, 13));
  EXPECT_THROW(tree->erase(2), Error);
  EXPECT_THROW(make_ltree({5, 2}, 8), Error);
  EXPECT_THROW(make_virtual_ltree({1 << 20, 1 << 19}, 100), LimitReached);
}

TEST(LTree, TuningTradesCostForBits) {
  const Tuning cheapest = tune({});
  const Tuning short_labels = tune({1'000'000, 32});
  EXPECT_LE(cheapest.update_cost, predict({}, {}).update_cost);
  EXPECT_TRUE(short_labels.bits <= 32 && cheapest.bits > 32 &&
              short_labels.update_cost > cheapest.update_cost);
  EXPECT_LT(tune({1'000'000, {}, 1e5, 32}).bits, cheapest.bits);
  EXPECT_THROW(tune({1'000'000, 10}), Error);
}

}  // namespace
}  // namespace hedgerow::reference
