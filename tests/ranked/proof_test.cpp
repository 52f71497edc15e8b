#include "automata/ranked/antichains.hpp"
#include "automata/ranked/deterministic_inclusion.hpp"
#include "automata/ranked/family.hpp"
#include "automata/ranked/inclusion.hpp"
#include "proofs/ranked_check.hpp"
#include "ranked/samples.hpp"
#include "reference/ranked.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

std::optional<RankedInvariant> ranked_proof(const Ta& a, const Ta& b) {
  Invariant proof;
  if (ranked::Family::inclusion_counterexample(a, b, unlimited(), &proof)) return std::nullopt;
  EXPECT_EQ(proof.left_states, a.parts().states);
  EXPECT_EQ(proof.right_states, b.parts().states);
  return std::get<RankedInvariant>(proof.body);
}

std::string ranked_fault_text(const RankedInvariant& invariant, const Ta& a, const Ta& b) {
  return proofs::ranked_fault(invariant, a, b, unlimited()).value_or("");
}

bool ranked_naively_included(const Ta& a, const Ta& b) {
  const auto pairs = reached_pairs(a, b);
  return std::none_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
    return has_final(a, pair.first) && !has_final(b, pair.second);
  });
}

// The two conditions, with every choice of pairs spelled out.
bool is_ranked_invariant(const RankedInvariant& invariant, const Ta& a, const Ta& b) {
  const auto& pairs = invariant.pairs;
  const auto set_of = [&](Id pair) {
    return StateSet(pairs[pair].right.begin(), pairs[pair].right.end());
  };
  const std::vector<Id> indices = all_ids(count(pairs));
  bool holds = std::all_of(indices.begin(), indices.end(), [&](Id pair) {
    return !a.is_final(pairs[pair].left) || has_final(b, set_of(pair));
  });
  for (const RankedSymbol symbol : a.parts().symbols) {
    const std::string_view label = a.parts().labels[symbol.label];
    for_each_choice(
        std::vector<std::span<const Id>>(symbol.arity, indices), [&](const auto& tuple) {
          std::vector<StateSet> states;
          std::vector<StateSet> sets;
          for (const Id pair : tuple) {
            states.push_back({pairs[pair].left});
            sets.push_back(set_of(pair));
          }
          const StateSet next = step(b, label, sets);
          for (const Id state : step(a, label, states)) {
            holds =
                holds && std::any_of(pairs.begin(), pairs.end(), [&](const auto& pair) {
                  return pair.left == state && std::includes(next.begin(), next.end(),
                                                             pair.right.begin(), pair.right.end());
                });
          }
        });
  }
  return holds;
}

Ta with_one_change(const Ta& ta, Dice& dice) {
  Ta::Parts parts = ta.parts();
  const Id state = dice.below(parts.states.size());
  if (dice.chance(0.3)) {
    if (std::erase(parts.final, state) == 0) parts.final.push_back(state);
  } else {
    parts.rules[dice.below(count(parts.rules))].to = state;
  }
  return Ta(std::move(parts));
}

TEST(RankedProof, EveryYesVerifiesAndNeedsEachPair) {
  BothAnswers seen(0.2);
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    const Ta a = wide_sample(seed, 4, 8);
    const Ta b = wide_sample(seed + 1000, 4, 14 + seed % 32);
    const auto proof = ranked_proof(a, b);
    seen(proof.has_value());
    if (!proof) continue;
    ASSERT_EQ(ranked_fault_text(*proof, a, b), "") << seed;
    for (Id pair = 0; pair < proof->pairs.size(); ++pair) {
      RankedInvariant fewer = *proof;
      fewer.pairs.erase(fewer.pairs.begin() + pair);
      ASSERT_NE(ranked_fault_text(fewer, a, b), "") << seed;
    }
  }
}

TEST(RankedProof, EmptinessAndUniversalityVerify) {
  BothAnswers empty;
  BothAnswers universal;
  const Ta nothing{Ta::Parts{}};
  const Ta everything =
      std::get<Ta>(parsed("Final States any Transitions f0 -> any  f1 -> any  f2(any) -> any  "
                          "f3(any,any) -> any  f4(any,any,any) -> any"));
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    Invariant proof;
    const Ta sparse = wide_sample(seed, 5, 6);
    if (empty(!ranked::Family::accepted_input(sparse, unlimited(), &proof))) {
      ASSERT_EQ(ranked_fault_text(std::get<RankedInvariant>(proof.body), sparse, nothing), "");
    }
    const Ta dense = wide_sample(seed, 2, 50);
    if (universal(!ranked::Family::rejected_input(dense, unlimited(), &proof))) {
      ASSERT_EQ(proof.left_states, everything.parts().states);
      ASSERT_EQ(ranked_fault_text(std::get<RankedInvariant>(proof.body), everything, dense), "");
    }
  }
}

TEST(RankedProof, TheCheckFollowsTheDefinitionOnChangedOperands) {
  BothAnswers valid;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    Dice dice(seed);
    const Ta a = wide_sample(seed, 3, 7);
    const Ta b = wide_sample(seed + 1000, 3, 14 + seed % 16);
    const auto proof = ranked_proof(a, b);
    for (int round = 0; proof && round < 6; ++round) {
      const Ta left = round % 2 == 0 ? with_one_change(a, dice) : a;
      const Ta right = round % 3 != 0 ? with_one_change(b, dice) : b;
      const bool accepted = valid(ranked_fault_text(*proof, left, right).empty());
      ASSERT_EQ(accepted, is_ranked_invariant(*proof, left, right)) << seed;
      ASSERT_TRUE(!accepted || ranked_naively_included(left, right)) << seed;
    }
  }
}

// Small automata never get past the first antichains, so the other methods are called directly.
TEST(RankedProof, ADeterministicRightSideGivesAProofOrAWitness) {
  BothAnswers included(0.2);
  BothAnswers applies;
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    // Every tenth left side is wider than one machine word.
    const Ta a = seed % 10 == 1 ? wide_sample(seed, 70, 400) : wide_sample(seed, 4, 9);
    Ta b = wide_sample(seed + seed % 3, 4, 9 + seed % 16);
    if (seed % 4 != 0) b = ranked::Family::determinize(b, unlimited());
    if (seed % 8 == 1) b = ranked::Family::complement(b, unlimited());
    if (seed % 8 == 2) b = with_one_change(b, dice);
    const auto verdict = ranked::inclusion_in_deterministic(a, b, true, unlimited());
    ASSERT_EQ(applies(verdict.has_value()), info(b, unlimited()).deterministic);
    if (!verdict) continue;
    included(!verdict->counterexample);
    if (verdict->counterexample) {
      ASSERT_TRUE(accepts(a, *verdict->counterexample) && !accepts(b, *verdict->counterexample));
    } else {
      ASSERT_EQ(ranked_fault_text(verdict->invariant, a, b), "");
    }
  }
}

TEST(RankedProof, ASimulationGivesAProofOrNothing) {
  BothAnswers proved(0.2);
  for (std::uint64_t seed = 0; seed < 400; ++seed) {
    Dice dice(seed);
    const Ta a = wide_sample(seed, 5, 12);
    const Ta near = ranked::Family::reduce(with_one_change(a, dice), unlimited());
    for (const auto& [left, right] : {std::pair(a, near), std::pair(near, a)}) {
      const auto proof = ranked::invariant_by_simulation(
          left, right, 5, [] { return true; }, unlimited());
      proved(proof.has_value());
      ASSERT_EQ(proof ? ranked_fault_text(*proof, left, right) : "", "") << seed;
    }
  }
}

TEST(RankedProof, AutomataThatAreBuiltAlikeNeedFewPairs) {
  RandomOptions options;
  options.states = 200;
  options.density = 2;
  const Ta a = ranked::random_ta(options, unlimited());
  const Ta small = ranked::Family::reduce(a, unlimited());
  for (const auto& [left, right] : {std::pair(a, a), std::pair(a, small), std::pair(small, a)}) {
    ASSERT_FALSE(ranked::AntichainSearch(left, right, unlimited()).run(2'000'000));
    const RankedInvariant proof = ranked_proof(left, right).value_or(RankedInvariant{});
    EXPECT_LE(proof.pairs.size(), 2 * options.states);
    EXPECT_EQ(ranked_fault_text(proof, left, right), "");
  }
}

TEST(RankedProof, AFaultNamesItsStates) {
  const Ta a = std::get<Ta>(parsed("States s Final States s Transitions a -> s  f(s,s) -> s"));
  const Ta b = std::get<Ta>(parsed("States p q Final States p Transitions a -> p  f(p,p) -> q"));
  EXPECT_EQ(ranked_fault_text({}, a, b),
            "\"a\" leads to (s, {p}), but no pair for s has a set within that");
  EXPECT_EQ(ranked_fault_text({{{0, {0}}}}, a, b),
            "\"f\" leads from (s, {p}) and (s, {p}) to (s, {q}), but no pair for s has a set "
            "within that");
  EXPECT_EQ(ranked_fault_text({{{0, {0}}, {0, {1}}}}, a, b),
            "the pair (s, {q}) has a final state, but none in its set");
  for (const RankedInvariant::Pair& pair :
       {RankedInvariant::Pair{1, {0}}, {0, {0, 2}}, {0, {1, 0}}}) {
    EXPECT_THAT(ranked_fault_text({{pair}}, a, b), testing::StartsWith("pair 1 is not"));
  }
}

}  // namespace
}  // namespace hedgerow::reference
