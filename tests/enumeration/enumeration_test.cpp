#include "hedgerow/operations/enumeration.hpp"

#include <cmath>
#include <map>
#include <set>

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

struct Candidates {
  std::vector<Input> inputs;
  std::size_t most_size;
};

// Every input up to a size over the labels that the samples of `kind` may have.
Candidates all_candidates(Kind kind) {
  if (kind == Kind::Nwa) return {all_words({"a", "b"}, 4), 4};
  if (kind == Kind::Ta) return {all_terms({{"a", 0}, {"b", 2}, {"c", 1}, {"d", 0}}, 7), 7};
  if (kind == Kind::Vtam)
    return {all_terms({{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}}, 7), 7};
  return {all_trees({"a", "b", "other"}, 4), 4};
}

Automaton random_language(Kind kind, std::uint64_t seed, bool syntactic = false) {
  RandomOptions options;
  options.seed = seed;
  options.states = 1 + static_cast<Id>(seed % 3);
  options.density = (kind == Kind::Nwa ? 0.2 : 0.7) + 0.2 * static_cast<double>(seed % 7);
  options.final_share = seed % 8 == 0 ? 0 : 0.5;
  if (kind == Kind::Ta) options.labels = 2 + static_cast<Id>(seed % 4 % 3);
  if (kind == Kind::Vtam) {
    options.labels = 3 + static_cast<Id>(seed % 5 % 3);
    options.tests = syntactic || seed % 2 == 0 ? 0.7 : 0;
    options.syntactic = syntactic;
  }
  const Automaton automaton = random_automaton(kind, options, unlimited());
  // This gives a ta groups.
  return kind == Kind::Ta && seed % 5 == 0 ? complement(automaton, unlimited()).automaton
                                           : automaton;
}

using TextsBySize = std::map<std::uint64_t, std::multiset<std::string>>;

TextsBySize accepted_among(const std::vector<Input>& inputs, const Automaton& automaton) {
  TextsBySize accepted;
  for (const Input& input : inputs) {
    if (accepts(automaton, input)) accepted[size_of(input)].insert(to_text(input));
  }
  return accepted;
}

TextsBySize listed_up_to(std::uint64_t most_size, const Automaton& automaton) {
  TextsBySize listed;
  Enumerator enumerator(automaton);
  std::uint64_t last = 0;
  while (const auto input = enumerator.next(unlimited())) {
    EXPECT_LE(last, size_of(*input));
    last = size_of(*input);
    if (last > most_size) break;
    listed[last].insert(to_text(*input));
  }
  return listed;
}

class Languages : public testing::TestWithParam<Kind> {};

TEST_P(Languages, ListAndCountAgreeWithMembershipOnAllSmallInputs) {
  const auto [inputs, most_size] = all_candidates(GetParam());
  BothAnswers has_some;
  for (std::uint64_t seed = 1; seed <= 60; ++seed) {
    const Automaton automaton = random_language(GetParam(), seed);
    SCOPED_TRACE(json_of(automaton));
    TextsBySize accepted = accepted_among(inputs, automaton);
    has_some(!accepted.empty());
    ASSERT_EQ(listed_up_to(most_size, automaton), accepted);
    for (std::uint64_t size = 0; size <= most_size; ++size)
      ASSERT_EQ(count_inputs(automaton, size, unlimited()), std::to_string(accepted[size].size()));
  }
}

TEST_P(Languages, SamplesAreUniformOverInputs) {
  const auto [inputs, most_size] = all_candidates(GetParam());
  double chi_squared = 0;
  double freedom = 0;
  for (std::uint64_t seed = 1; seed <= 100 && freedom < 100; ++seed) {
    const Automaton automaton = random_language(GetParam(), seed);
    const auto accepted = accepted_among(inputs, automaton)[most_size];
    if (accepted.size() > 50) continue;
    const std::size_t each = 20;
    std::multiset<std::string> drawn;
    for (const Input& input :
         sample_inputs(automaton, most_size, each * accepted.size() + (accepted.empty() ? 1 : 0),
                       seed, unlimited()))
      drawn.insert(to_text(input));
    ASSERT_EQ(drawn.size(), each * accepted.size());
    for (const std::string& text : accepted) {
      ASSERT_GT(drawn.count(text), 0U) << text;
      chi_squared += std::pow(static_cast<double>(drawn.count(text)) - each, 2) / each;
    }
    if (!accepted.empty()) freedom += static_cast<double>(accepted.size() - 1);
  }
  EXPECT_GE(freedom, 50);
  EXPECT_NEAR(chi_squared, freedom, 4 * std::sqrt(2 * freedom));
}

INSTANTIATE_TEST_SUITE_P(Enumeration, Languages,
                         testing::Values(Kind::Sta, Kind::Pfa, Kind::Nwa, Kind::Ta, Kind::Vtam),
                         [](const auto& it) { return std::string(kind_name(it.param)); });

TEST(Enumeration, SyntacticTestsAreListedButNotCounted) {
  const auto [inputs, most_size] = all_candidates(Kind::Vtam);
  BothAnswers has_some;
  for (std::uint64_t seed = 1; seed <= 40; ++seed) {
    const Automaton automaton = random_language(Kind::Vtam, seed, true);
    const TextsBySize accepted = accepted_among(inputs, automaton);
    has_some(!accepted.empty());
    ASSERT_EQ(listed_up_to(most_size, automaton), accepted) << json_of(automaton);
    if (!std::get<Vtam>(automaton).has_tests()) continue;
    EXPECT_THROW(count_inputs(automaton, 3, unlimited()), Error);
    EXPECT_THROW(sample_inputs(automaton, 3, 1, 1, unlimited()), Error);
  }
}

TEST(Enumeration, EveryActionOfAVtamIsCounted) {
  const auto inputs = all_terms(
      {{"a", 0}, {"b", 2}, {"c", 2}, {"d", 2}, {"e", 2}, {"f", 2}, {"g", 2}, {"h", 2}}, 7);
  for (std::uint64_t seed = 1; seed <= 12; ++seed) {
    const Automaton automaton = random_automaton(Kind::Vtam,
                                                 {.states = 2,
                                                  .seed = seed,
                                                  .final_share = 0.6,
                                                  .labels = 8,
                                                  .tests = seed % 2 == 0 ? 0.7 : 0},
                                                 unlimited());
    EXPECT_EQ(count_inputs(automaton, 7, unlimited()),
              std::to_string(accepted_among(inputs, automaton)[7].size()));
  }
}

TEST(Enumeration, ChildrenOfWideSymbolsKeepTheirOrder) {
  const Automaton wide = parsed(R"({"kind": "ta", "final": ["q"],
    "alphabet": {"a": 0, "b": 0, "f": [3, 4]}, "rules": [
    {"symbol": "a", "to": "p"}, {"symbol": "a", "to": "q"}, {"symbol": "b", "to": "q"},
    {"symbol": "f", "children": ["p", "q", "q", "p"], "to": "q"},
    {"symbol": "f", "children": ["q", ["p", "q"], "p", "p"], "to": "q"},
    {"symbol": "f", "children": ["q", "p", "q"], "to": "p"}]})");
  TextsBySize accepted =
      accepted_among(all_terms({{"a", 0}, {"b", 0}, {"f", 3}, {"f", 4}}, 9), wide);
  EXPECT_EQ(listed_up_to(9, wide), accepted);
  for (const std::uint64_t size : {5U, 8U, 9U})
    EXPECT_EQ(count_inputs(wide, size, unlimited()), std::to_string(accepted[size].size()));
}

TEST(Enumeration, AListGoesOnAfterALimit) {
  const Automaton automaton = shipped("red-black.json");
  Enumerator enumerator(automaton);
  int stops = 0;
  for (const Input& expected : list_inputs(automaton, 12, unlimited())) {
    std::optional<Input> input;
    for (std::uint64_t states = 1; !input; states *= 2) {
      Budget budget({.seconds = {}, .states = states, .memory_bytes = {}});
      try {
        input = enumerator.next(budget);
      } catch (const LimitReached&) {
        ++stops;
      }
    }
    EXPECT_EQ(to_text(*input), to_text(expected));
  }
  EXPECT_GT(stops, 1);
}

}  // namespace
}  // namespace hedgerow::reference
