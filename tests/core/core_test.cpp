#include <map>
#include <set>

#include "core/dice.hpp"
#include "core/refinement.hpp"
#include "core/text.hpp"
#include "core/trees.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

std::vector<Id> refined_round_by_round(std::vector<Id> colours,
                                       const std::vector<Hyperedge>& hyperedges) {
  for (std::size_t round = 0; round <= colours.size(); ++round) {
    const auto colour = [&](Id element) { return element == kNone ? kNone : colours[element]; };
    std::vector<std::set<std::array<Id, 3>>> signatures(colours.size());
    for (const Hyperedge& hyperedge : hyperedges) {
      signatures[hyperedge.source].insert(
          {hyperedge.label, colour(hyperedge.first), colour(hyperedge.second)});
    }
    std::map<std::pair<Id, std::set<std::array<Id, 3>>>, Id> numbers;
    for (std::size_t i = 0; i < colours.size(); ++i) {
      colours[i] = numbers.try_emplace({colours[i], signatures[i]}, count(numbers)).first->second;
    }
  }
  return colours;
}

TEST(Refinement, AgreesWithRoundByRound) {
  BothAnswers merged;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const Id size = 1 + dice.below(12);
    std::vector<Id> colours(size);
    for (Id& colour : colours) colour = dice.below(5) / 4;
    std::vector<Hyperedge> hyperedges(dice.below(3 * size));
    for (Hyperedge& hyperedge : hyperedges) {
      hyperedge = {dice.below(size), dice.below(2), dice.below(size),
                   dice.chance(0.8) ? kNone : dice.below(size)};
    }
    const std::vector<Id> result = refine(colours, hyperedges, unlimited());
    ASSERT_EQ(result, refined_round_by_round(colours, hyperedges)) << seed;
    merged(result.back() + 1 < size);
  }
}

TEST(Names, FreshOnesNeverClash) {
  Names names;
  for (Id id = 0; id < 1000; ++id) ASSERT_EQ(names.add_fresh("q"), id);
  EXPECT_EQ(names[1], "q_2");
  EXPECT_EQ(names.add("q"), 0);
  EXPECT_EQ(names.find("p"), kNone);
}

TEST(Text, SuggestsOnlyWhatIsClose) {
  const std::vector<std::string_view> known{"q1", "initial", "rules"};
  EXPECT_EQ(suggestion("q_1", known), "did you mean \"q1\"?");
  EXPECT_EQ(suggestion("RULES", known), "did you mean \"rules\"?");
  EXPECT_EQ(suggestion("intiial", known), "did you mean \"initial\"?");
  EXPECT_EQ(suggestion("alphabet", known), "");
  EXPECT_EQ(shortened("ééééé", 3), "éé…");
}

TEST(Trees, PathsCountSiblingsOfOneLabel) {
  const Tree tree = std::get<Tree>(parse_input("a(b, c(\"x/y\"), b)", Kind::Sta, "", unlimited()));
  EXPECT_THAT(node_paths(tree, {{}, {{0, 1, 3, 4}}}, unlimited())[0],
              testing::ElementsAre("/a", "/a/b[1]", "/a/c/\"x/y\"", "/a/b[2]"));
  EXPECT_EQ(path_along(tree, {2}), "/a/b[2]");
}

TEST(Trees, UnfoldingHasALimit) {
  Tree tree;
  tree.add("a");
  for (Id level = 0; level < 70; ++level) tree.add("f", std::array{level, level});
  EXPECT_EQ(tree.size(), std::numeric_limits<std::uint64_t>::max());
  EXPECT_THROW(unfolded(tree), LimitReached);
  EXPECT_THROW(tree.add("g", std::array{Id{99}}), Error);
}

TEST(Models, RefuseIdsWithoutNames) {
  Nwa::Parts parts;
  parts.initial = {0};
  EXPECT_THROW(Nwa{parts}, Error);
}

}  // namespace
}  // namespace hedgerow::reference
