#include "automata/two_way/one_way.hpp"

#include "automata/two_way/reconstruction.hpp"
#include "core/words.hpp"
#include "reference/support.hpp"

namespace hedgerow::two_way {
namespace {

using reference::unlimited;

constexpr Id kF = 0;
constexpr Id kG = 1;

Automaton automaton_of(Id states, bool by_shape, std::vector<Clause> clauses) {
  Automaton automaton{{}, {}, by_shape, std::move(clauses)};
  for (Id state = 0; state < states; ++state) automaton.states.add(std::to_string(state));
  automaton.symbols.add("f");
  automaton.symbols.add("g");
  return automaton;
}

std::vector<std::string> small_trees_of(const Automaton& automaton, Id state) {
  const hedgerow::Automaton ta = one_way(automaton, state, unlimited());
  std::vector<std::string> trees;
  for (const Input& tree : reference::all_terms({{"⊥", 0}, {"f", 2}, {"g", 2}}, 5)) {
    if (reference::accepts(ta, tree)) trees.push_back(to_text(tree));
  }
  return trees;
}

// State 0 has the leaf, 1 has f(⊥, ⊥) and 2 has g(⊥, ⊥). State 3 is defined by `last`.
std::vector<std::string> compared(bool by_shape, Clause last) {
  return small_trees_of(automaton_of(4, by_shape,
                                     {{ClauseKind::Leaf, 0},
                                      {ClauseKind::Push, 1, 0, 0, kF},
                                      {ClauseKind::Push, 2, 0, 0, kG},
                                      last}),
                        3);
}

TEST(TwoWay, ComparesTermsOrShapes) {
  const std::vector<std::string> f{"f(⊥, ⊥)"};
  EXPECT_THAT(compared(false, {ClauseKind::Related, 3, 1, 2}), testing::IsEmpty());
  EXPECT_EQ(compared(true, {ClauseKind::Related, 3, 1, 2}), f);
  EXPECT_EQ(compared(false, {ClauseKind::Unrelated, 3, 1, 2}), f);
  EXPECT_THAT(compared(true, {ClauseKind::Unrelated, 3, 1, 2}), testing::IsEmpty());
  EXPECT_THAT(compared(false, {ClauseKind::Unrelated, 3, 1, 1}), testing::IsEmpty());
}

TEST(TwoWay, APopUndoesAPushOfItsSymbol) {
  const auto popped = [](Clause pop) {
    return small_trees_of(automaton_of(4, false,
                                       {{ClauseKind::Leaf, 0},
                                        {ClauseKind::Push, 1, 0, 0, kF},
                                        {ClauseKind::Push, 2, 1, 0, kG},
                                        pop}),
                          3);
  };
  EXPECT_THAT(popped({ClauseKind::PopLeft, 3, 2, 0, kG}), testing::ElementsAre("f(⊥, ⊥)"));
  EXPECT_THAT(popped({ClauseKind::PopRight, 3, 2, 0, kG}), testing::ElementsAre("⊥"));
  EXPECT_THAT(popped({ClauseKind::PopLeft, 3, 2, 0, kF}), testing::IsEmpty());
  EXPECT_THAT(popped({ClauseKind::PopEmpty, 3, 2, 0}), testing::IsEmpty());
}

TEST(TwoWay, AlternationIntersects) {
  // Combs of even length, and of a length that 3 divides, but not the leaf: the least has 6 teeth.
  const Automaton automaton = automaton_of(8, false,
                                           {{ClauseKind::Leaf, 0},
                                            {ClauseKind::Leaf, 1},
                                            {ClauseKind::Leaf, 3},
                                            {ClauseKind::Push, 2, 1, 0, kF},
                                            {ClauseKind::Push, 1, 2, 0, kF},
                                            {ClauseKind::Push, 4, 3, 0, kF},
                                            {ClauseKind::Push, 5, 4, 0, kF},
                                            {ClauseKind::Push, 3, 5, 0, kF},
                                            {ClauseKind::Related, 6, 1, 3},
                                            {ClauseKind::Unrelated, 7, 6, 0}});
  const Answer answer = is_empty(one_way(automaton, 7, unlimited()), unlimited());
  EXPECT_TRUE(answer.witness && reference::size_of(*answer.witness) == 13);

  Saturation saturation(automaton, std::vector<bool>(automaton.clauses.size(), true), unlimited());
  ASSERT_TRUE(saturation.saturate());
  const auto [uses, root] =
      reconstruct(saturation, 7, all_ids(count(automaton.clauses)), unlimited());
  const auto head_of = [&](const Terms& nodes, Id node) {
    return automaton.clauses[nodes.symbol(node)].head;
  };
  EXPECT_EQ(head_of(uses, root), 7);
  for (Id node = Terms::kLeaf + 1; node <= root; ++node) {
    const Clause& clause = automaton.clauses[uses.symbol(node)];
    if (clause.kind == ClauseKind::Leaf) continue;
    EXPECT_EQ(head_of(uses, uses.left(node)), clause.first);
    EXPECT_EQ(head_of(uses, uses.right(node)), clause.second);
  }
}

}  // namespace
}  // namespace hedgerow::two_way
