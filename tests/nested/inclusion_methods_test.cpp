// Small automata never outgrow the first search, so each of the other methods is called directly.
#include "automata/nested/antichains.hpp"
#include "automata/nested/deterministic_inclusion.hpp"
#include "automata/nested/determinize.hpp"
#include "automata/nested/inclusion.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/relation_search.hpp"
#include "core/trees.hpp"
#include "core/words.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using nested::RelationSearch;
using nested::Universe;

struct InclusionCase {
  InclusionCase(std::uint64_t seed, Universe inputs, Id right_states = 2)
      : universe(inputs), left(rules(seed, 3, 0.9)), right(rules(seed + 5000, right_states, 1.7)) {}

  [[nodiscard]] Nwa rules(std::uint64_t seed, Id states, double density) const {
    return universe == Universe::Words
               ? random_model<Nwa>(Kind::Nwa, seed, states, density / 2)
               : random_model<Sta>(Kind::Sta, seed, states, density).rules();
  }
  [[nodiscard]] Automaton operand(const Nwa& nwa) const {
    return universe == Universe::Words ? Automaton(nwa) : Sta(nwa.parts());
  }
  // By the definition: the difference, spelled out, is empty.
  [[nodiscard]] Answer expected() const {
    return hedgerow::is_empty(subtract(operand(left), operand(right), unlimited()).automaton,
                              unlimited());
  }

  Universe universe;
  Nwa left;
  Nwa right;
};

Universe universe_for(std::uint64_t seed) {
  return seed % 2 == 0 ? Universe::Words : Universe::Trees;
}

TEST(NestedInclusionMethods, ShortcutsNeverProveWhatIsFalse) {
  BothAnswers simulated;
  BothAnswers guided;
  for (std::uint64_t seed = 0; seed < 3000; ++seed) {
    InclusionCase it(seed, universe_for(seed));
    // A simulation needs more rules on the right than inclusion does.
    it.right = it.rules(seed + 5000, 2, 3.5);
    const bool first = simulated(nested::included_by_simulation(it.left, it.right, unlimited()));
    const bool second =
        guided(nested::included_by_guided_search(it.left, it.right, it.universe, unlimited()));
    ASSERT_TRUE(!(first || second) || it.expected().yes) << seed;
  }
}

TEST(NestedInclusionMethods, TheProductDecidesForDeterministicAutomata) {
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 1500; ++seed) {
    const InclusionCase it(seed, universe_for(seed));
    const Nwa right(nested::determinized(it.right, it.universe, unlimited()));
    ASSERT_EQ(nested::is_included_in_deterministic(it.left, right, it.universe, unlimited()),
              seen(it.expected().yes))
        << seed;
  }
}

TEST(NestedInclusionMethods, TheProductTakesMoreLeftStatesThanAWordHasBits) {
  const auto left = random_model<Nwa>(Kind::Nwa, 1, 150, 1.0);
  Nwa::Parts everything = nested::everything_over(left.parts());
  EXPECT_TRUE(
      nested::is_included_in_deterministic(left, Nwa(everything), Universe::Words, unlimited()));
  everything.internals.pop_back();
  EXPECT_FALSE(
      nested::is_included_in_deterministic(left, Nwa(everything), Universe::Words, unlimited()));
}

TEST(NestedInclusionMethods, RelationsDecideAndGiveASmallestTree) {
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 800; ++seed) {
    const InclusionCase it(seed, Universe::Trees, seed % 8 == 0 ? 3 : 2);
    const Answer expected = it.expected();
    RelationSearch decision(it.left, it.right, RelationSearch::Order::FewestPairs, unlimited());
    RelationSearch smallest(it.left, it.right, RelationSearch::Order::FewestNodes, unlimited());
    ASSERT_TRUE(decision.decide() && smallest.decide());
    ASSERT_EQ(decision.is_included(), seen(expected.yes)) << seed;
    ASSERT_EQ(smallest.is_included(), expected.yes) << seed;
    if (!expected.witness) continue;
    const Tree tree = tree_of(smallest.counterexample());
    ASSERT_EQ(tree.size(), std::get<Tree>(*expected.witness).size()) << seed;
    ASSERT_TRUE(run(it.operand(it.left), tree, unlimited()).accepted) << seed;
    ASSERT_FALSE(run(it.operand(it.right), tree, unlimited()).accepted) << seed;
  }
}

TEST(NestedInclusionMethods, RelationsOfEveryWidthAgreeWithTheSearchFromTheRoot) {
  for (const Id states : {8U, 9U, 16U, 17U, 33U, 64U}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const Nwa right = random_model<Sta>(Kind::Sta, seed, states, 2.5).rules();
      const Nwa left(nested::everything_over(right.parts()));
      nested::AntichainSearch top_down(left, right, Universe::Trees, unlimited());
      if (!top_down.decide(unlimited().work() + 20'000) || top_down.is_included()) continue;
      RelationSearch bottom_up(left, right, RelationSearch::Order::FewestNodes, unlimited());
      bottom_up.decide();
      ASSERT_FALSE(bottom_up.is_included());
      EXPECT_EQ(bottom_up.counterexample().size(), top_down.shortest_counterexample().size());
    }
  }
}

Nwa in_reverse_order(const Nwa& nwa) {
  Nwa::Parts parts = nested::over_alphabet_of(nwa.parts());
  const auto reversed = [](const Names& from, Names& to) {
    Names backwards;
    for (Id id = from.size(); id-- > 0;) {
      backwards.add(from[id]);
      to.add("copy " + std::to_string(id));
    }
    return Renaming::into(from, backwards);
  };
  nested::add_renamed(nwa.parts(), reversed(nwa.parts().states, parts.states),
                      reversed(nwa.parts().stack, parts.stack), parts);
  return Nwa(std::move(parts));
}

TEST(NestedInclusionMethods, ASimulationSettlesRenamedCopiesAndAddedRules) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const auto nwa = random_model<Nwa>(Kind::Nwa, seed, 200, 2.0);
    const Nwa copy = in_reverse_order(nwa);
    EXPECT_TRUE(nested::included_by_simulation(nwa, copy, unlimited())) << seed;
    Nwa::Parts larger = copy.parts();
    larger.internals.push_back({3, 0, 7});
    EXPECT_TRUE(nested::included_by_simulation(nwa, Nwa(larger), unlimited())) << seed;
  }
}

}  // namespace
}  // namespace hedgerow::reference
