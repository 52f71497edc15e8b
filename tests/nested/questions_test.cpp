#include <fmt/core.h>

#include "automata/nested/parts.hpp"
#include "core/renaming.hpp"
#include "reference/nested.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Its one tree is the full binary tree of the given height.
std::string doubling(int height) {
  std::string rules = R"({"open": "a", "from": "s", "to": "e0", "push": "top"},
                         {"close": "a", "from": "x0", "pop": "top", "to": "t"})";
  for (int level = 0; level < height; ++level) {
    const std::string done = fmt::format("{}{}", level + 1 == height ? "e" : "x", level + 1);
    rules += fmt::format(R"(,{{"open": "a", "from": "e{0}", "to": "e{1}", "push": "l{0}"}},
                             {{"close": "a", "from": "{2}", "pop": "l{0}", "to": "m{0}"}},
                             {{"open": "a", "from": "m{0}", "to": "e{1}", "push": "r{0}"}},
                             {{"close": "a", "from": "{2}", "pop": "r{0}", "to": "x{0}"}})",
                         level, level + 1, done);
  }
  return R"({"kind": "sta", "initial": ["s"], "final": ["t"], "rules": [)" + rules + "]}";
}

TEST(NestedEmptiness, AgreesWithTheFixedPoint) {
  BothAnswers trees;
  BothAnswers words;
  for (std::uint64_t seed = 0; seed < 500; ++seed) {
    const auto sta = random_model<Sta>(Kind::Sta, seed, 7, 0.8);
    ASSERT_EQ(hedgerow::is_empty(sta, unlimited()).yes, trees(is_empty(sta))) << seed;
    const auto nwa = random_model<Nwa>(Kind::Nwa, seed, 9, 0.3);
    ASSERT_EQ(hedgerow::is_empty(nwa, unlimited()).yes, words(is_empty(nwa))) << seed;
  }
}

TEST(NestedEmptiness, AnExponentialWitnessStaysShared) {
  const Automaton sta = parsed(doubling(50));
  for (const Automaton& a : {sta, convert(sta, Kind::Nwa, unlimited()).automaton}) {
    const Input witness = hedgerow::is_empty(a, unlimited()).witness.value_or(Tree());
    const std::uint64_t nodes = (std::uint64_t{1} << 51) - 1;
    EXPECT_EQ(size_of(witness), kind_of(a) == Kind::Nwa ? 2 * nodes : nodes);
    const std::string text = to_text(witness);
    EXPECT_LT(text.size(), 3000);
    EXPECT_TRUE(run(a, input_for(a, text), unlimited()).accepted);
    EXPECT_FALSE(run(parsed(doubling(49)), input_for(a, text), unlimited()).accepted);
  }
  EXPECT_EQ(info(sta, unlimited()).finite, true);
}

TEST(NestedInclusion, MixesTheKinds) {
  BothAnswers seen;
  const std::array kinds{Kind::Sta, Kind::Pfa, Kind::Nwa};
  for (std::uint64_t seed = 0; seed < 540; ++seed) {
    const Automaton a = sample(kinds.at(seed % 3), seed / 9);
    const Automaton b = sample(kinds.at(seed / 3 % 3), seed * 5 + 1);
    const Answer answer = is_included(a, b, unlimited());
    const Automaton both = intersect(a, b, unlimited()).automaton;
    const Automaton only = subtract(a, b, unlimited()).automaton;
    const Built either = unite(a, b, unlimited());
    ASSERT_EQ(kind_of(both), kind_of(a));
    ASSERT_EQ(seen(answer.yes), hedgerow::is_empty(only, unlimited()).yes) << seed;
    ASSERT_EQ(either.warnings.empty(), is_included(b, either.automaton, unlimited()).yes) << seed;
    if (answer.witness) {
      ASSERT_TRUE(accepts(a, *answer.witness) && !accepts(b, *answer.witness)) << seed;
    }
    for (const Input& input : small_inputs(kind_of(a))) {
      const bool in_a = accepts(a, input);
      const bool in_b = in_a && accepts(b, input);
      ASSERT_FALSE(answer.yes && in_a && !in_b) << seed;
      ASSERT_EQ(run(both, input, unlimited()).accepted, in_a && in_b) << seed;
      ASSERT_EQ(run(only, input, unlimited()).accepted, in_a && !in_b) << seed;
    }
  }
}

TEST(NestedInclusion, FindsACounterexampleWithAPendingCall) {
  const std::string frame = R"({"kind": "nwa", "initial": [0], "final": [2], "rules": [
      {"call": "f", "from": 0, "to": 1, "push": "g"}, {"return": "f", "from": 1, "pop": "g", "to": 2})";
  const Answer answer = is_included(parsed(frame + R"(,{"internal": "x", "from": 1, "to": 2}]})"),
                                    parsed(frame + "]}"), unlimited());
  EXPECT_EQ(to_text(answer.witness.value_or(NestedWord())), "<f x");
}

TEST(NestedInclusion, TriesTheWildcardOnALabelThatNobodyLists) {
  const auto leaves = [](const std::string& labels) {
    return parsed(fmt::format(R"({{"kind": "sta", "initial": [0], "final": [2], "rules": [
        {{"open": {0}, "from": 0, "to": 1, "push": 0}}, {{"close": {0}, "from": 1, "pop": 0, "to": 2}}]}})",
                              labels));
  };
  EXPECT_TRUE(is_included(leaves(R"(["a", "other"])"), leaves(R"("*")"), unlimited()).yes);
  const Answer answer = is_included(leaves(R"("*")"), leaves(R"(["a", "other"])"), unlimited());
  EXPECT_EQ(to_text(answer.witness.value_or(NestedWord())), "other_2");
}

TEST(NestedSimulation, SettlesCopiesQuotientsAndAddedRules) {
  for (std::uint64_t seed = 0; seed < 20; ++seed) {
    const auto nwa = random_model<Nwa>(Kind::Nwa, seed, 40, 1.2);
    Nwa::Parts reversed = nested::over_alphabet_of(nwa.parts());
    for (Id q = nwa.parts().states.size(); q-- > 0;) reversed.states.add(nwa.parts().states[q]);
    reversed.stack = nwa.parts().stack;
    nested::add_renamed(nwa.parts(), Renaming::into(nwa.parts().states, reversed.states),
                        Renaming::into(reversed.stack, reversed.stack), reversed);
    Nwa::Parts larger = reversed;
    larger.internals.push_back({3, 0, 7});
    for (const Nwa& right :
         {Nwa(reversed), Nwa(larger), std::get<Nwa>(reduce(nwa, unlimited()).automaton)}) {
      Budget budget({.seconds = {}, .states = 200'000, .memory_bytes = {}});
      EXPECT_TRUE(is_included(nwa, right, budget).yes) << seed;
    }
  }
}

TEST(NestedInfo, FiniteMeansThatTheLargestInputIsSmall) {
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    const auto sta = random_model<Sta>(Kind::Sta, seed, 3, 0.7);
    // It counts nodes up to 60, more than these samples reach without a loop.
    Nwa::Parts counter = nested::over_alphabet_of(sta.parts());
    counter.stack.add("g");
    for (Id n = 0; n <= 60; ++n) {
      counter.states.add(std::to_string(n));
      for (const Id label : {0U, 1U}) {
        counter.calls.push_back({n, label, 0, std::min(n + 1, 60U)});
        counter.returns.push_back({n, 0, label, n});
      }
    }
    counter.initial = {0};
    counter.final = {60};
    const Automaton large = intersect(sta, Sta(counter), unlimited()).automaton;
    ASSERT_EQ(seen(info(sta, unlimited()).finite == true),
              hedgerow::is_empty(large, unlimited()).yes)
        << seed;
  }
}

TEST(NestedLint, TakesTheStackIntoAccount) {
  const Automaton a = parsed(R"({"kind": "nwa", "initial": ["s"], "final": ["t"], "rules": [
      {"call": "f", "from": "s", "to": "in", "push": "g"},
      {"return": "f", "from": "in", "pop": "g", "to": "t"},
      {"return": "f", "from": "in", "pop": "h", "to": "never"},
      {"internal": "x", "from": "s", "to": "stuck"},
      {"return": "f", "from": "stuck", "pop": "g", "to": "t"}]})");
  EXPECT_THAT(lint(a, unlimited()),
              ElementsAre(HasSubstr("no rule pushes, \"h\""), HasSubstr("\"never\" is unreachable"),
                          HasSubstr("\"stuck\" is useless")));
}

TEST(NestedLint, ListsSeveralStatesInOneWarning) {
  const Automaton a = parsed(R"({"kind": "nwa", "initial": ["s"], "final": ["s"], "rules": [
      {"internal": "x", "from": "u1", "to": "u2"},
      {"internal": "x", "from": "s", "to": "d1"},
      {"internal": "x", "from": "d1", "to": "d2"},
      {"internal": "x", "from": "d2", "to": "d3"}]})");
  EXPECT_THAT(
      lint(a, unlimited()),
      ElementsAre(R"(states "u1" and "u2" are unreachable: no run gets to them)",
                  R"(states "d1", "d2" and "d3" are useless: no successful run uses them)"));
}

}  // namespace
}  // namespace hedgerow::reference
