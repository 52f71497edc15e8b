// Sinks, larger alphabets, many operands and minimal word automata.
#include "closures/support.hpp"

namespace hedgerow::reference {
namespace {

class EveryKind : public testing::TestWithParam<Kind> {
 protected:
  // Every third small input, starting with another one for each seed.
  static std::vector<Input> inputs(std::uint64_t seed) {
    const std::vector<Input>& all = small_inputs(GetParam());
    std::vector<Input> some;
    for (std::size_t at = seed % 3; at < all.size(); at += 3) some.push_back(all[at]);
    return some;
  }
};

TEST_P(EveryKind, CompletionKeepsTheLanguageAndDeterminism) {
  BothAnswers was_complete(0.01);
  for_seeds(60, [&](std::uint64_t seed) {
    Automaton a = sample(GetParam(), seed);
    if (seed % 3 == 0) a = determinize(a, unlimited()).automaton;
    if (seed % 10 == 0) a = complement(a, unlimited()).automaton;
    const Built result = complete(a, unlimited());
    const Info before = info(a, unlimited());
    const Info after = info(result.automaton, unlimited());
    was_complete(before.complete);
    EXPECT_TRUE(after.complete);
    EXPECT_EQ(after.deterministic, before.deterministic);
    EXPECT_LE(size_named(result.automaton, "states"), size_named(a, "states") + 1);
    EXPECT_TRUE(complete(result.automaton, unlimited()).automaton == result.automaton);
    expect_accepts_exactly(result, inputs(seed), [&](const Input& in) { return accepts(a, in); });
  });
}

TEST_P(EveryKind, ALargerAlphabetChangesOnlyTheComplement) {
  BothAnswers seen(0.05);
  for_seeds(60, [&](std::uint64_t seed) {
    const Automaton a = sample(GetParam(), seed);
    const Automaton b = sample(GetParam(), seed * 7 + 1000);
    const Automaton wider = with_alphabet_of(a, b, unlimited());
    const Automaton both = unite(a, b, unlimited()).automaton;
    expect_accepts_exactly(complement(wider, unlimited()), inputs(seed), [&](const Input& input) {
      EXPECT_EQ(accepts(wider, input), accepts(a, input));
      return seen(is_over_alphabet(both, input) && !accepts(a, input));
    });
  });
}

TEST_P(EveryKind, UnionAndIntersectionOfThree) {
  BothAnswers seen(0.01);
  for_seeds(30, [&](std::uint64_t seed) {
    const std::vector<Automaton> all{sample(GetParam(), seed), sample(GetParam(), seed + 35),
                                     sample(GetParam(), seed + 420)};
    const auto votes = [&](const Input& input) {
      return std::count_if(all.begin(), all.end(),
                           [&](const Automaton& a) { return accepts(a, input); });
    };
    expect_accepts_exactly(unite_all(all, unlimited()), inputs(seed),
                           [&](const Input& input) { return votes(input) > 0; });
    expect_accepts_exactly(intersect_all(all, unlimited()), inputs(seed),
                           [&](const Input& input) { return seen(votes(input) == 3); });
  });
}

INSTANTIATE_TEST_SUITE_P(Closures, EveryKind,
                         testing::Values(Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam),
                         [](const auto& test) { return std::string(kind_name(test.param)); });

// Brzozowski: determinizing the reversal of a reachable deterministic automaton gives the minimum.
TEST(WordAutomata, MinimizeAgreesWithDoubleReversal) {
  BothAnswers shrank;
  for_seeds(150, [&](std::uint64_t seed) {
    RandomOptions options;
    options.seed = seed;
    options.states = 2 + static_cast<Id>(seed % 6);
    Nwa::Parts parts = std::get<Nwa>(random_automaton(Kind::Nwa, options, unlimited())).parts();
    parts.calls.clear();
    parts.returns.clear();
    const Automaton a = Nwa(parts);
    const auto turned = [](const Automaton& automaton) {
      return determinize(reverse(automaton, unlimited()).automaton, unlimited()).automaton;
    };
    const Automaton minimal = parsed(json_of(minimize(a, unlimited()).automaton));
    EXPECT_TRUE(are_equivalent(a, minimal, unlimited()).yes);
    EXPECT_TRUE(info(minimal, unlimited()).deterministic);
    EXPECT_EQ(size_named(minimal, "states"),
              size_named(trim(turned(turned(a)), unlimited()).automaton, "states"));
    shrank(size_named(minimal, "states") <
           size_named(determinize(a, unlimited()).automaton, "states"));
  });
}

}  // namespace
}  // namespace hedgerow::reference
