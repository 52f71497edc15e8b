// Inclusion of word automata, against a breadth-first search of both subset constructions.
#include "automata/operations/word_inclusion.hpp"

#include <random>
#include <set>

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

Nwa random_word_automaton(std::mt19937& random, Id states, Id rules, std::string_view letters) {
  const auto below = [&](std::size_t bound) { return static_cast<Id>(random() % bound); };
  Nwa::Parts parts;
  for (Id state = 0; state < states; ++state) parts.states.add(std::to_string(state));
  parts.initial = {0, below(states)};
  parts.final = {below(states), below(states)};
  for (; rules > 0; --rules) {
    const Id label = parts.labels.add(letters.substr(below(letters.size()), 1));
    parts.internals.push_back({below(states), label, below(states)});
  }
  return Nwa(parts);
}

std::optional<std::uint64_t> length_of_shortest_difference(const Nwa& left, const Nwa& right) {
  using States = std::set<Id>;
  const auto start = [](const Nwa& nwa) {
    return States(nwa.parts().initial.begin(), nwa.parts().initial.end());
  };
  const auto step = [](const Nwa& nwa, const States& states, std::string_view letter) {
    States next;
    for (const auto [from, label, to] : nwa.parts().internals) {
      if (states.contains(from) && nwa.parts().labels[label] == letter) next.insert(to);
    }
    return next;
  };
  const auto ends = [](const Nwa& nwa, const States& states) {
    return std::ranges::any_of(states, [&](Id state) { return nwa.is_final(state); });
  };
  std::set<std::pair<States, States>> seen;
  std::vector level{std::pair(start(left), start(right))};
  for (std::uint64_t length = 0; !level.empty(); ++length) {
    for (const auto& [a, b] : std::exchange(level, {})) {
      if (ends(left, a) && !ends(right, b)) return length;
      if (!seen.emplace(a, b).second) continue;
      for (const char* letter : {"a", "b", "c"})
        level.emplace_back(step(left, a, letter), step(right, b, letter));
    }
  }
  return std::nullopt;
}

TEST(WordInclusion, FindsAShortestWitnessIfThereIsOne) {
  BothAnswers included;
  for (Id seed = 0; seed < 400; ++seed) {
    std::mt19937 random(seed);
    const Nwa left = random_word_automaton(random, 7, 12, seed % 4 == 0 ? "abc" : "ab");
    const Nwa right = random_word_automaton(random, 5, 10 + seed % 15, "ba");
    const auto witness = shortest_word_difference(left, right, unlimited());
    const auto length = length_of_shortest_difference(left, right);
    ASSERT_EQ(included(!witness), !length) << seed;
    if (!witness || !length) continue;
    EXPECT_EQ(witness->size(), *length) << seed;
    EXPECT_TRUE(accepts(left, *witness) && !accepts(right, *witness)) << seed;
  }
}

}  // namespace
}  // namespace hedgerow::reference
