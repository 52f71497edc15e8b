#include <map>

#include "core/tables.hpp"
#include "core/words.hpp"
#include "hedgerow/operations/memory.hpp"
#include "reference/support.hpp"
#include "reference/vtam.hpp"

namespace hedgerow::reference {
namespace {

Vtam random_vtam(std::uint64_t seed, bool syntactic) {
  RandomOptions options;
  options.seed = seed;
  options.states = 3 + static_cast<Id>(seed % 6);
  options.density = 0.4 + 0.1 * static_cast<double>(seed % 5);
  options.tests = 1;
  options.syntactic = syntactic;
  Vtam::Parts parts = std::get<Vtam>(random_automaton(Kind::Vtam, options, unlimited())).parts();
  // With fewer pops, more states depend on a test.
  std::erase_if(parts.rules, [&](const Vtam::Rule& rule) {
    const Action action = parts.actions[rule.symbol];
    return action >= Action::Pop11 && action <= Action::Pop22 && (rule.symbol + seed) % 3 != 0;
  });
  return Vtam(std::move(parts));
}

Vtam ending_in(const Vtam& vtam, Id state) {
  Vtam::Parts parts = vtam.parts();
  parts.final = {state};
  return Vtam(std::move(parts));
}

Vtam without_tests(const Vtam& vtam) {
  Vtam::Parts parts = vtam.parts();
  for (Vtam::Rule& rule : parts.rules) rule.test = MemoryTest::None;
  return Vtam(std::move(parts));
}

class Saturation : public testing::TestWithParam<bool> {};

TEST_P(Saturation, FindsWhatBoundedSearchFindsAndItsWitnessesReplay) {
  BothAnswers empty;
  BothAnswers tests_matter;
  for (std::uint64_t seed = 1; seed <= 2000; ++seed) {
    const Vtam vtam = random_vtam(seed, GetParam());
    std::set<Id> reached;
    for (const auto& [state, memory] : bounded_search(vtam, 5)) reached.insert(state);
    bool changed = false;
    for (Id state = 0; state < vtam.parts().states.size(); ++state) {
      const Vtam subject = ending_in(vtam, state);
      const Answer answer = is_empty(subject, unlimited());
      ASSERT_FALSE(empty(answer.yes) && reached.contains(state)) << "seed " << seed;
      changed = changed || answer.yes != is_empty(without_tests(subject), unlimited()).yes;
      if (answer.witness && size_of(*answer.witness) < 60) {
        ASSERT_TRUE(accepts(subject, *answer.witness)) << "seed " << seed;
      }
    }
    tests_matter(changed);
  }
}

TEST_P(Saturation, MemoriesAgreeWithBoundedSearch) {
  const auto small = all_terms({{"⊥", 0}, {"h0", 2}, {"h1", 2}}, 5);
  BothAnswers seen;
  for (std::uint64_t seed = 1; seed <= 300; ++seed) {
    const Vtam vtam = random_vtam(seed, GetParam());
    std::map<std::size_t, std::set<Configuration>> searches;
    const auto reached = [&](std::size_t bound, Id state, const Input& memory) {
      if (!searches.contains(bound)) searches[bound] = bounded_search(vtam, bound);
      return searches[bound].contains({state, term_of(as_tree(memory))});
    };
    for (Id state = 0; state < vtam.parts().states.size(); ++state) {
      const Ta ta = memories(vtam, vtam.parts().states[state], unlimited());
      for (const Input& memory : small) {
        const bool searched = reached(5, state, memory);
        if (seen(accepts(ta, memory)) == searched) continue;
        // A small memory may be what is left of a larger one.
        ASSERT_FALSE(searched) << "seed " << seed << ": " << to_text(memory);
        ASSERT_TRUE(reached(7, state, memory) || reached(9, state, memory) ||
                    reached(11, state, memory))
            << "seed " << seed << ": " << to_text(memory);
      }
    }
  }
}

TEST_P(Saturation, MembershipFollowsTheDefinition) {
  const auto trees = all_terms(
      {{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}, {"f", 2}, {"g", 2}, {"h", 2}}, 7);
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed <= 25; ++seed) {
    RandomOptions options;
    options.seed = seed;
    options.states = 2;
    options.density = 2;
    options.tests = 0.8;
    options.syntactic = GetParam();
    const Automaton vtam = random_automaton(Kind::Vtam, options, unlimited());
    for (const Input& tree : trees) {
      ASSERT_EQ(run(vtam, tree, unlimited()).accepted, seen(accepts(vtam, tree)))
          << "seed " << seed << ": " << to_text(tree);
    }
  }
}

TEST_P(Saturation, DerivationsRestOnEarlierSteps) {
  BothAnswers seen;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    const Vtam vtam = random_vtam(seed, GetParam());
    const Derivation derivation = explain_emptiness(vtam, unlimited());
    ASSERT_EQ(derivation.decisive == kNone, seen(is_empty(vtam, unlimited()).yes));
    for (Id step = 0; step < derivation.steps.size(); ++step) {
      EXPECT_THAT(derivation.steps[step].premises, testing::Each(testing::Lt(step)));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Relations, Saturation, testing::Bool(),
                         [](const auto& test) { return test.param ? "syntactic" : "structural"; });

}  // namespace
}  // namespace hedgerow::reference
