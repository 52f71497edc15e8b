#include "core/trees.hpp"
#include "core/words.hpp"
#include "hedgerow/formats/trace.hpp"
#include "reference/nested.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

// Replays the rules that the trace claims, with a real stack.
bool follows_rules(const Nwa& nwa, const NestedTrace& steps) {
  const Nwa::Parts& parts = nwa.parts();
  std::vector<Id> stack{kNone};
  bool fits = contains(parts.initial, steps.states[0]);
  for (std::size_t at = 0; fits && at < steps.symbols.size(); ++at) {
    const Id from = steps.states[at];
    const Id to = steps.states[at + 1];
    const Letter letter = steps.word.letters[at];
    const Id label = parts.labels.find(steps.word.labels[letter.id]);
    if (letter.sort == Sort::Call) {
      stack.push_back(steps.symbols[at]);
      fits = contains(parts.calls, CallRule{from, label, stack.back(), to});
    } else if (letter.sort == Sort::Internal) {
      fits = contains(parts.internals, InternalRule{from, label, to});
    } else {
      fits = stack.back() == steps.symbols[at] &&
             contains(parts.returns, ReturnRule{from, stack.back(), label, to});
      if (stack.size() > 1) stack.pop_back();
    }
  }
  return fits;
}

TEST(NestedTrace, IsARunThatGetsAsFarAsAny) {
  BothAnswers seen;
  for (std::uint64_t seed = 1; seed < 100; ++seed) {
    const Nwa nwa = std::get<Nwa>(sample(Kind::Nwa, seed));
    if (nwa.parts().initial.empty()) continue;
    for (const Input& input : small_inputs(Kind::Nwa)) {
      const auto steps = std::get<NestedTrace>(trace(nwa, input, unlimited()));
      const RunResult result = run(nwa, input, unlimited());
      ASSERT_TRUE(follows_rules(nwa, steps)) << seed << " " << to_text(input);
      ASSERT_EQ(steps.symbols.size(), result.died_at.value_or(size_of(input) + 1) - 1);
      ASSERT_EQ(seen(result.accepted), !result.died_at && nwa.is_final(steps.states.back()));
    }
  }
}

TEST(NestedTrace, OfAPfaIsOneOfItsRuns) {
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed < 60; ++seed) {
    const Pfa pfa = std::get<Pfa>(sample(Kind::Pfa, seed));
    for (const Input& input : all_trees({"a", "b"}, 3)) {
      const auto all = runs(pfa, term_of(std::get<Tree>(input)));
      if (seen(all.empty())) continue;
      ASSERT_TRUE(all.contains(std::get<NestedTrace>(trace(pfa, input, unlimited())).states));
    }
  }
}

TEST(NestedTrace, UsesThePapersNotation) {
  const Automaton a = shipped("dtd-sta.json");
  std::vector<std::string> lines;
  for (const auto& step : describe(a, trace(a, input_for(a, "a(b)"), unlimited()), unlimited())) {
    lines.push_back(step.place + " " + step.rule);
  }
  EXPECT_THAT(lines, ElementsAre("start ", "(open, ε) open a I → 1 I", "(open, 1) open b 1 → 4 1",
                                 "(close, 1) close b 4 1 → 3", "(close, ε) close a 3 I → F"));
}

TEST(NestedRun, SharingChangesNothing) {
  for (std::uint64_t seed = 1; seed < 60; ++seed) {
    const Automaton a = sample(Kind::Sta, seed);
    for (const Input& input : all_trees({"a", "b"}, 3)) {
      const Input shared =
          input_for(a, "$1 = " + to_text(input) + "; $2 = a($1, b, $1); a($2, $1, $2)");
      const RunResult plain = run(a, unfolded(std::get<Tree>(shared)), unlimited());
      const RunResult result = run(a, shared, unlimited());
      ASSERT_EQ(result.accepted, accepts(a, shared));
      ASSERT_EQ(result.reason, plain.reason);
    }
  }
}

TEST(NestedRun, SaysWhereTheLastRunDied) {
  const Automaton a = shipped("dtd-sta.json");
  const RunResult result = run(a, input_for(a, "a(a(b), a)"), unlimited());
  EXPECT_EQ(result.died_at, 6);
  EXPECT_THAT(result.expected, ElementsAre("open b"));
  EXPECT_THAT(result.reason, HasSubstr("open a at /a/a[2]"));
  EXPECT_THAT(run(a, input_for(a, "a(z)"), unlimited()).reason,
              HasSubstr("\"z\" is not in the alphabet"));
  EXPECT_THAT(run(a, input_for(a, "b(z)"), unlimited()).reason,
              HasSubstr("\"z\" is not in the alphabet"));
  EXPECT_THAT(run(a, input_for(a, "<a b>"), unlimited()).reason, HasSubstr("not a tree"));
  EXPECT_TRUE(run(a, input_for(a, "<a <b b> a>"), unlimited()).accepted);
}

TEST(NestedRun, TakesATreeAMillionDeep) {
  constexpr std::size_t kDepth = 1'000'000;
  std::string text;
  for (std::size_t level = 0; level < kDepth; ++level) text += "a(";
  const Automaton a = shipped("has-b-leaf.json");
  const Input input = input_for(a, text + "b" + std::string(kDepth, ')'));
  EXPECT_TRUE(run(a, input, unlimited()).accepted);
  EXPECT_EQ(std::get<NestedTrace>(trace(a, input, unlimited())).states.size(), 2 * kDepth + 3);
  EXPECT_EQ(to_text(input).size(), 3 * kDepth + 1);
}

// Tries every run, and in it every tuple of opening events.
std::set<std::vector<Id>> selected_by_definition(const Sta& sta, const Tree& tree) {
  const NestedWord events = events_of(tree);
  std::set<std::vector<Id>> selected;
  const auto all = runs(sta, term_of(tree));
  for (const States& states : std::set(all.begin(), all.end())) {
    std::vector<Id> after_opening;
    for (std::size_t at = 0; at < events.letters.size(); ++at) {
      if (events.letters[at].sort == Sort::Call) after_opening.push_back(states[at + 1]);
    }
    for (const auto& wanted : sta.selection()) {
      std::vector<std::vector<Id>> tuples(1);
      for (const Id state : wanted) {
        for (const auto& shorter : std::exchange(tuples, {})) {
          for (Id node = 0; node < after_opening.size(); ++node) {
            if (after_opening[node] == state) tuples.emplace_back(shorter).push_back(node);
          }
        }
      }
      selected.insert(tuples.begin(), tuples.end());
    }
  }
  return selected;
}

TEST(Select, FollowsTheDefinitionThroughEveryTranslation) {
  const std::vector<Selection> queries{
      {{0}}, {{1}, {2}}, {{0, 1}}, {{0, 0}, {1, 2}, {1, 0}}, {{0, 1, 2}, {2, 2, 0}}};
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 60; ++seed) {
    RandomOptions options;
    options.seed = seed;
    options.states = 3;
    const Sta sta(std::get<Sta>(random_automaton(Kind::Sta, options, unlimited())).parts(),
                  queries[seed % queries.size()]);
    const std::vector<Automaton> alike{sta, convert(sta, Kind::Pfa, unlimited()).automaton,
                                       reduce(sta, unlimited()).automaton};
    for (const Input& input : all_trees({"a", "b"}, 4)) {
      const auto& tree = std::get<Tree>(input);
      const auto wanted = selected_by_definition(sta, tree);
      if (seen(wanted.empty())) {
        ASSERT_TRUE(select(sta, tree, unlimited()).tuples.empty());
        continue;
      }
      for (const Automaton& a : alike) {
        ASSERT_THAT(select(a, tree, unlimited()).tuples, testing::ElementsAreArray(wanted)) << seed;
      }
    }
  }
}

TEST(Select, WorksInProportionToTreeAndAnswer) {
  // Selects each pair of neighbouring children of the root.
  const Automaton pairs = parsed(R"({"kind": "sta", "initial": ["s"], "final": ["t"],
      "select": [["x", "y"]], "rules": [
      {"open": "r", "from": "s", "to": 0, "push": "r"}, {"close": "r", "from": 2, "pop": "r", "to": "t"},
      {"open": "a", "from": 0, "to": "n", "push": 0}, {"close": "a", "from": "n", "pop": 0, "to": 0},
      {"open": "a", "from": 0, "to": "x", "push": 0}, {"close": "a", "from": "x", "pop": 0, "to": 1},
      {"open": "a", "from": 1, "to": "y", "push": 1}, {"close": "a", "from": "y", "pop": 1, "to": 2},
      {"open": "a", "from": 2, "to": "n", "push": 2}, {"close": "a", "from": "n", "pop": 2, "to": 2}]})");
  constexpr Id kWidth = 100'000;
  Tree tree;
  const Id leaf = tree.add("a");
  tree.add("r", std::vector<Id>(kWidth, leaf));
  Budget budget;
  const Selected selected = select(pairs, tree, budget);
  ASSERT_EQ(selected.tuples.size(), kWidth - 1);
  EXPECT_THAT(selected.tuples.back(), ElementsAre(kWidth - 1, kWidth));
  EXPECT_LT(budget.work(), 100 * kWidth);
}

}  // namespace
}  // namespace hedgerow::reference
