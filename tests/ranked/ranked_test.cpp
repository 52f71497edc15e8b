#include "reference/ranked.hpp"

#include <fmt/core.h>

#include <map>

#include "automata/ranked/smallest.hpp"
#include "core/sizes.hpp"
#include "core/tables.hpp"
#include "hedgerow/viz/diagram.hpp"
#include "ranked/samples.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

// Nerode's classes among the useful sets, by Moore's algorithm over every one-step context.
std::size_t minimal_state_count(const Ta& ta) {
  std::vector<StateSet> sets{{}};
  for (const auto& pair : reached_pairs(ta, ta)) {
    if (!pair.first.empty()) sets.push_back(pair.first);
  }
  const std::vector<Id> indices = all_ids(count(sets));
  std::vector<std::vector<Id>> successors(sets.size());
  for (const RankedSymbol symbol : ta.parts().symbols) {
    for (Id hole = 0; hole < symbol.arity; ++hole) {
      for_each_choice(std::vector<std::span<const Id>>(symbol.arity, indices),
                      [&](const auto& tuple) {
                        std::vector<StateSet> children;
                        children.reserve(tuple.size());
                        for (const Id index : tuple) children.push_back(sets[index]);
                        successors[tuple[hole]].push_back(
                            position_of(sets, step(ta, ta.parts().labels[symbol.label], children)));
                      });
    }
  }
  std::vector<Id> colours;
  colours.reserve(sets.size());
  for (const StateSet& set : sets) colours.push_back(has_final(ta, set) ? 1 : 0);
  std::map<std::vector<Id>, Id> classes;
  for (std::size_t round = 0; round <= sets.size(); ++round) {
    classes.clear();
    const std::vector<Id> old = colours;
    for (const Id set : indices) {
      std::vector<Id> signature{old[set]};
      for (const Id next : successors[set]) signature.push_back(old[next]);
      colours[set] = classes.try_emplace(signature, count(classes)).first->second;
    }
  }
  return classes.size() - 1;
}

TEST(Ranked, InclusionAgreesWithTheSubsetConstruction) {
  BothAnswers seen(0.2);
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Ta a = wide_sample(seed, 3, 6);
    const Ta b = wide_sample(seed + 1000, 3, 14 + seed % 16);
    const auto pairs = reached_pairs(a, b);
    const bool included = std::none_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
      return has_final(a, pair.first) && !has_final(b, pair.second);
    });
    const Answer answer = is_included(a, b, unlimited());
    ASSERT_EQ(answer.yes, seen(included)) << seed;
    ASSERT_EQ(is_empty(subtract(a, b, unlimited()).automaton, unlimited()).yes, included) << seed;
    const Automaton outside = complement(b, unlimited()).automaton;
    ASSERT_EQ(is_empty(intersect(a, outside, unlimited()).automaton, unlimited()).yes, included)
        << seed;
    if (answer.witness) {
      ASSERT_TRUE(accepts(a, *answer.witness) && !accepts(b, *answer.witness)) << seed;
    }
  }
}

// Each "no" must have a witness as small as the first of `trees` for which `shows` holds.
template <class Shows>
void expect_smallest(const Answer& answer, const std::vector<Input>& trees, Shows shows) {
  const auto first = std::find_if(trees.begin(), trees.end(), shows);
  EXPECT_FALSE(answer.may_not_be_smallest);
  EXPECT_TRUE(!answer.witness || shows(*answer.witness));
  const std::uint64_t beyond = size_of(trees.back()) + 1;
  EXPECT_EQ(answer.witness ? std::min(size_of(*answer.witness), beyond) : beyond,
            first == trees.end() ? beyond : size_of(*first));
}

TEST(Ranked, CounterexamplesAreSmallest) {
  std::vector<Input> trees = all_terms({{"f0", 0}, {"f1", 0}, {"f2", 1}, {"f3", 2}, {"f4", 3}}, 6);
  std::stable_sort(trees.begin(), trees.end(),
                   [](const Input& a, const Input& b) { return size_of(a) < size_of(b); });
  BothAnswers forward;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const Automaton a = wide_sample(seed, 4, 14);
    const Automaton b = wide_sample(seed + 1000, 4, static_cast<Id>(10 + seed % 30));
    expect_smallest(is_included(a, b, unlimited()), trees,
                    [&](const Input& tree) { return accepts(a, tree) && !accepts(b, tree); });
    expect_smallest(is_universal(b, unlimited()), trees,
                    [&](const Input& tree) { return !accepts(b, tree); });
    const Answer same = are_equivalent(a, b, unlimited());
    expect_smallest(same, trees,
                    [&](const Input& tree) { return accepts(a, tree) != accepts(b, tree); });
    if (same.witness) {
      EXPECT_EQ(accepts(a, *same.witness), forward(same.accepted_by_first));
    }
  }
}

// For witnesses that are too large for brute force.
TEST(Ranked, CounterexamplesAreAsSmallAsTheDifferenceAllows) {
  BothAnswers beyond_smallest_tree;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    const Ta a = wide_sample(seed, 6, 18);
    const Ta b = wide_sample(seed + 1000, 4, static_cast<Id>(16 + seed % 20));
    const Answer answer = is_included(a, b, unlimited());
    if (!answer.witness) continue;
    const auto least = [](const Automaton& ta) {
      return size_of(is_empty(ta, unlimited()).witness.value_or(Tree()));
    };
    const std::uint64_t size = size_of(*answer.witness);
    ASSERT_EQ(size, least(subtract(a, b, unlimited()).automaton)) << seed;
    beyond_smallest_tree(size > least(a));
    for (const std::uint64_t effort : {0U, 30U, 100U, 300U}) {
      const Improvement found = ranked::smallest_counterexample(a, b, kHuge, effort, unlimited());
      ASSERT_TRUE(!found.complete || size_of(found.smaller.value_or(Tree())) == size) << seed;
    }
  }
}

TEST(Ranked, ALimitWhileImprovingKeepsTheAnswer) {
  // The first search ends at g(a). The second has to size the whole chain.
  std::string chain = "Final States r Transitions a -> p  g(p) -> r  b -> q0";
  for (int level = 0; level < 30; ++level) chain += fmt::format(" h(q{}) -> q{}", level, level + 1);
  const Automaton a = parsed(chain);
  const Automaton b = parsed("Transitions b -> q  b -> r");
  Budget budget({.seconds = {}, .states = 10, .memory_bytes = {}});
  const Answer answer = is_included(a, b, budget);
  EXPECT_EQ(to_text(answer.witness.value_or(Tree())), "g(a)");
  EXPECT_TRUE(answer.may_not_be_smallest);
}

TEST(Ranked, DeterminizeAndMinimizeHaveTheRightStates) {
  BothAnswers merged;
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Ta ta = wide_sample(seed, 4, 6 + seed % 8);
    auto sets = reached_pairs(ta, ta);
    sets.erase({{}, {}});
    ASSERT_EQ(size_named(determinize(ta, unlimited()).automaton, "states"), sets.size()) << seed;
    const Automaton minimal = minimize(ta, unlimited()).automaton;
    ASSERT_EQ(size_named(minimal, "states"), minimal_state_count(ta)) << seed;
    merged(size_named(minimal, "states") < sets.size());
    EXPECT_TRUE(info(minimal, unlimited()).deterministic) << seed;
    EXPECT_TRUE(are_equivalent(ta, minimal, unlimited()).yes) << seed;
  }
}

// Wider than one machine word, in states and in rules.
TEST(Ranked, LargerAutomataKeepTheirLanguage) {
  BothAnswers seen;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    Automaton many = wide_sample(seed, 3, 8);
    for (std::uint64_t part = 1; part < 40; ++part) {
      many = unite(many, wide_sample(seed * 3 + part % 3, 3, 8), unlimited()).automaton;
    }
    const Automaton small = reduce(many, unlimited()).automaton;
    EXPECT_LE(size_named(small, "states"), 12);
    ASSERT_TRUE(are_equivalent(many, small, unlimited()).yes) << seed;
    const Ta probe = wide_sample(seed + 500, 3, 5);
    ASSERT_EQ(seen(is_included(probe, many, unlimited()).yes),
              is_included(probe, small, unlimited()).yes);
  }
}

TEST(Ranked, DeterministicAndCompleteFollowTheDefinition) {
  BothAnswers deterministic;
  BothAnswers complete;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Ta ta = wide_sample(seed, 2, seed % 2 == 0 ? 4 : 60);
    StateSet reachable;
    for (const auto& pair : reached_pairs(ta, ta))
      reachable.insert(pair.first.begin(), pair.first.end());
    Info wanted{{}, true, true};
    const std::vector<Id> states = all_ids(2);
    for (const RankedSymbol symbol : ta.parts().symbols) {
      for_each_choice(
          std::vector<std::span<const Id>>(symbol.arity, states), [&](const auto& tuple) {
            std::vector<StateSet> children;
            bool occurs = true;
            for (const Id state : tuple) {
              children.push_back({state});
              occurs = occurs && reachable.contains(state);
            }
            const std::size_t targets = step(ta, ta.parts().labels[symbol.label], children).size();
            wanted.deterministic = wanted.deterministic && targets <= 1;
            wanted.complete = wanted.complete && (!occurs || targets >= 1);
          });
    }
    ASSERT_EQ(info(ta, unlimited()).deterministic, deterministic(wanted.deterministic)) << seed;
    ASSERT_EQ(info(ta, unlimited()).complete, complete(wanted.complete)) << seed;
  }
}

TEST(Ranked, ReduceUsesSimulationBeyondBisimulation) {
  // p and q have the same trees, though only p has a rule over x.
  const Automaton ta = parsed(
      "Final States r s Transitions a -> x  a -> y  b -> y  f(x) -> p  f(y) -> p  f(y) -> q  g(p) "
      "-> r  h(q) -> s");
  EXPECT_EQ(size_named(reduce(ta, unlimited()).automaton, "states"), 3);
}

TEST(Ranked, ATraceFollowsTheRules) {
  BothAnswers seen;
  for (std::uint64_t seed = 1; seed < 40; ++seed) {
    const Ta ta = std::get<Ta>(sample(Kind::Ta, seed));
    for (const Input& input : all_terms({{"a", 0}, {"b", 2}}, 7)) {
      const auto steps = std::get<RankedTrace>(trace(ta, input, unlimited()));
      ASSERT_EQ(to_text(steps.tree), to_text(input));
      if (!seen(accepts(ta, input))) continue;
      EXPECT_TRUE(ta.is_final(steps.states.back().at(0)));
      for (Id node = 0; node < steps.tree.node_count(); ++node) {
        std::vector<StateSet> children;
        for (const Id child : steps.tree.children(node))
          children.push_back({steps.states[child].at(0)});
        ASSERT_TRUE(
            step(ta, steps.tree.label_name(node), children).contains(steps.states[node].at(0)));
      }
    }
  }
}

TEST(Ranked, ARejectionNamesTheLowestNodeWithNoState) {
  const Automaton ta = shipped("true-formulas.json");
  const RunResult result = run(ta, input_for(ta, "and(true, not(and(true)))"), unlimited());
  EXPECT_THAT(
      result.reason,
      HasSubstr(
          "/and/not/and has no state: \"and\" has arity 2 in the alphabet, not 1; expected not"));
  EXPECT_EQ(result.died_at, 4);
  EXPECT_THAT(run(ta, input_for(ta, "not(true)"), unlimited()).reason,
              HasSubstr("the root has state 0"));
}

TEST(Ranked, AWitnessOfTwoToTheSixtyNodes) {
  std::string text = "Final States q59 Transitions a -> q0";
  for (int level = 0; level < 59; ++level)
    text += fmt::format(" f(q{0},q{0}) -> q{1}", level, level + 1);
  const Automaton ta = parsed(text);
  for (const Answer& answer :
       {is_empty(ta, unlimited()), is_included(ta, parsed("Transitions"), unlimited())}) {
    const Input witness = input_for(ta, to_text(answer.witness.value_or(Tree())));
    EXPECT_EQ(size_of(witness), (std::uint64_t{1} << 60) - 1);
    EXPECT_TRUE(run(ta, witness, unlimited()).accepted);
    EXPECT_THAT(draw_run({ta, ""}, witness, unlimited()).render(ImageFormat::Dot),
                HasSubstr("f : q59"));
  }
}

TEST(Ranked, HighArityIsNeverSpelledOut) {
  std::string any = R"(["p", "q"])";
  for (int position = 1; position < 40; ++position) any += R"(, ["p", "q"])";
  const Automaton ta =
      parsed(R"({"kind": "ta", "final": ["q"], "rules": [{"symbol": "a", "to": "p"},
      {"symbol": "b", "to": "q"}, {"symbol": "f", "to": "q", "children": [)" +
             any + "]}]}");
  Budget budget({.seconds = {}, .states = 1000, .memory_bytes = {}});
  EXPECT_EQ(size_named(ta, "rules_spelled_out"), (std::uint64_t{1} << 40) + 2);
  const Automaton rest = complement(ta, budget).automaton;
  EXPECT_LT(size_named(rest, "rules"), 100);
  EXPECT_TRUE(is_universal(unite(ta, rest, budget).automaton, budget).yes);
  EXPECT_TRUE(is_empty(intersect(ta, rest, budget).automaton, budget).yes);
  EXPECT_TRUE(
      are_equivalent(minimize(ta, budget).automaton, reduce(ta, budget).automaton, budget).yes);
}

}  // namespace
}  // namespace hedgerow::reference
