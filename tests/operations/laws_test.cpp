// What holds for every kind, checked against the references on all small inputs.
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

constexpr std::uint64_t kSamples = 150;

class Laws : public testing::TestWithParam<Kind> {
 protected:
  static const std::vector<Input>& inputs() { return small_inputs(GetParam()); }

  template <class Check>
  static void for_samples(Check check, std::uint64_t samples = kSamples) {
    for (std::uint64_t seed = 1; seed <= samples && !HasFailure(); ++seed) {
      SCOPED_TRACE("seed " + std::to_string(seed));
      check(sample(GetParam(), seed), sample(GetParam(), seed * 7 + 1000));
    }
  }

  template <class Wanted>
  static void expect_language(const Automaton& automaton, Wanted wanted) {
    // Through the spec, so that the result is what the next command would get.
    const Automaton reread = parsed(json_of(automaton));
    ASSERT_EQ(kind_of(reread), GetParam());
    for (const Input& input : inputs()) {
      ASSERT_EQ(run(reread, input, unlimited()).accepted, wanted(input)) << to_text(input);
    }
  }

  // The answer is yes only if no small input `shows` otherwise, and a witness does show it.
  template <class Shows>
  static void expect_answer(const Answer& answer, Shows shows, bool smallest) {
    const auto small = std::find_if(inputs().begin(), inputs().end(), shows);
    ASSERT_EQ(answer.yes, !answer.witness);
    if (!answer.witness) {
      ASSERT_TRUE(small == inputs().end()) << to_text(*small);
      return;
    }
    const Input reread = parse_input(to_text(*answer.witness), GetParam(), "witness", unlimited());
    ASSERT_TRUE(shows(reread)) << to_text(reread);
    if (smallest && small != inputs().end()) {
      EXPECT_LE(size_of(reread), size_of(*small));
    }
  }

  static bool finds_smallest_counterexamples() { return GetParam() <= Kind::Nwa; }
};

TEST_P(Laws, MembershipFollowsTheDefinition) {
  BothAnswers seen(0.05);
  for_samples([&](const Automaton& a, const Automaton&) {
    for (const Input& input : inputs()) {
      const RunResult result = run(a, input, unlimited());
      ASSERT_EQ(result.accepted, seen(accepts(a, input))) << to_text(input);
      ASSERT_EQ(result.reason.empty(), result.accepted);
    }
  });
}

TEST_P(Laws, EmptinessGivesASmallestWitness) {
  BothAnswers seen;
  for_samples(
      [&](const Automaton& a, const Automaton&) {
        const Answer answer = is_empty(a, unlimited());
        seen(answer.yes);
        expect_answer(
            answer, [&](const Input& input) { return accepts(a, input); },
            GetParam() != Kind::Vtam);
      },
      3 * kSamples);
}

TEST_P(Laws, Universality) {
  BothAnswers seen(0.03);
  for_samples(
      [&](const Automaton& a, const Automaton&) {
        const Answer answer = is_universal(a, unlimited());
        seen(answer.yes);
        expect_answer(
            answer,
            [&](const Input& input) { return is_over_alphabet(a, input) && !accepts(a, input); },
            finds_smallest_counterexamples());
      },
      3 * kSamples);
}

TEST_P(Laws, InclusionAgreesWithTheDifference) {
  BothAnswers seen;
  for_samples(
      [&](const Automaton& a, const Automaton& b) {
        const Answer answer = is_included(a, b, unlimited());
        expect_answer(
            answer, [&](const Input& input) { return accepts(a, input) && !accepts(b, input); },
            finds_smallest_counterexamples());
        EXPECT_EQ(seen(answer.yes),
                  is_empty(subtract(a, b, unlimited()).automaton, unlimited()).yes);
      },
      3 * kSamples);
}

TEST_P(Laws, EquivalenceSaysWhoAcceptsTheWitness) {
  BothAnswers seen;
  for_samples([&](const Automaton& a, const Automaton& other) {
    // Equivalent when the other is included in it.
    const Automaton b = unite(a, other, unlimited()).automaton;
    const Answer answer = are_equivalent(a, b, unlimited());
    EXPECT_EQ(are_equivalent(b, a, unlimited()).accepted_by_first, true);
    seen(answer.yes);
    expect_answer(
        answer, [&](const Input& input) { return accepts(a, input) != accepts(b, input); }, false);
    if (answer.witness) {
      EXPECT_EQ(accepts(a, *answer.witness), answer.accepted_by_first);
    }
  });
}

TEST_P(Laws, DeterminizeIsDeterministicAndEquivalent) {
  BothAnswers was_deterministic(0.05);
  for_samples([&](const Automaton& a, const Automaton&) {
    const Automaton result = determinize(a, unlimited()).automaton;
    was_deterministic(info(a, unlimited()).deterministic);
    EXPECT_TRUE(info(result, unlimited()).deterministic);
    EXPECT_TRUE(are_equivalent(a, result, unlimited()).yes);
    expect_language(result, [&](const Input& input) { return accepts(a, input); });
    EXPECT_EQ(json_of(result), json_of(determinize(a, unlimited()).automaton));
  });
}

TEST_P(Laws, ComplementSplitsTheUniverse) {
  for_samples([&](const Automaton& a, const Automaton&) {
    const Automaton rest = complement(a, unlimited()).automaton;
    expect_language(
        rest, [&](const Input& input) { return is_over_alphabet(a, input) && !accepts(a, input); });
    EXPECT_TRUE(info(rest, unlimited()).complete);
    EXPECT_TRUE(is_empty(intersect(a, rest, unlimited()).automaton, unlimited()).yes);
    EXPECT_TRUE(is_universal(unite(a, rest, unlimited()).automaton, unlimited()).yes);
  });
}

TEST_P(Laws, BooleanOperations) {
  for_samples([&](const Automaton& a, const Automaton& b) {
    expect_language(unite(a, b, unlimited()).automaton,
                    [&](const Input& input) { return accepts(a, input) || accepts(b, input); });
    expect_language(intersect(a, b, unlimited()).automaton,
                    [&](const Input& input) { return accepts(a, input) && accepts(b, input); });
    expect_language(subtract(a, b, unlimited()).automaton,
                    [&](const Input& input) { return accepts(a, input) && !accepts(b, input); });
  });
}

TEST_P(Laws, TrimLeavesNothingUseless) {
  BothAnswers shrank;
  for_samples([&](const Automaton& a, const Automaton&) {
    const Automaton lean = trim(a, unlimited()).automaton;
    shrank(size_named(lean, "states") < size_named(a, "states"));
    expect_language(lean, [&](const Input& input) { return accepts(a, input); });
    EXPECT_EQ(json_of(trim(lean, unlimited()).automaton), json_of(lean));
    const auto warns_of_states =
        testing::Contains(testing::ContainsRegex("^states? .* (is|are) (unreachable|useless):"));
    EXPECT_THAT(lint(lean, unlimited()), testing::Not(warns_of_states));
    if (size_named(lean, "states") < size_named(a, "states")) {
      EXPECT_THAT(lint(a, unlimited()), warns_of_states);
    }
  });
}

TEST_P(Laws, ReduceKeepsTheLanguageAndFoldsCopies) {
  for_samples([&](const Automaton& a, const Automaton& b) {
    for (const Automaton& subject :
         {a, unite(a, b, unlimited()).automaton, complement(a, unlimited()).automaton}) {
      const Automaton small = reduce(subject, unlimited()).automaton;
      EXPECT_TRUE(are_equivalent(subject, small, unlimited()).yes);
      EXPECT_LE(size_named(small, "states"), size_named(subject, "states"));
    }
    const Automaton folded = reduce(unite(a, a, unlimited()).automaton, unlimited()).automaton;
    expect_language(folded, [&](const Input& input) { return accepts(a, input); });
    EXPECT_LE(size_named(folded, "states"), size_named(a, "states"));
  });
}

TEST_P(Laws, SpecsSurviveWritingAndReading) {
  for_samples([&](const Automaton& a, const Automaton&) {
    const Automaton reread = parsed(json_of(a));
    EXPECT_EQ(size_named(reread, "rules"), size_named(a, "rules"));
    expect_language(reread, [&](const Input& input) { return accepts(a, input); });
  });
}

TEST_P(Laws, ALimitGivesNoAnswer) {
  RandomOptions options;
  options.states = 60;
  options.density = 2;
  const Automaton a = random_automaton(GetParam(), options, unlimited());
  Budget few_states({.seconds = {}, .states = 10, .memory_bytes = {}});
  EXPECT_THROW(complement(a, few_states), LimitReached);
  Budget cancelled;
  cancelled.cancel();
  EXPECT_THROW(is_included(a, a, cancelled), LimitReached);
}

INSTANTIATE_TEST_SUITE_P(Kinds, Laws,
                         testing::Values(Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam),
                         [](const auto& test) { return std::string(kind_name(test.param)); });

}  // namespace
}  // namespace hedgerow::reference
