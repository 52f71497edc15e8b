// Concatenation, star and reversal, against their definitions.
#include <functional>
#include <map>

#include "closures/support.hpp"
#include "reference/ranked.hpp"

namespace hedgerow::reference {
namespace {

const std::vector<Input>& words_to_split() {
  static const std::vector<Input> words = [] {
    std::vector<Input> all = all_words({"a", "b", "c"}, 2);
    for (const auto& more : {all_words({"a", "b"}, 3), all_words({"a"}, 5)})
      all.insert(all.end(), more.begin(), more.end());
    return all;
  }();
  return words;
}

bool accepts_factor(const Automaton& nwa, const Input& input, std::size_t begin, std::size_t end) {
  NestedWord word = std::get<NestedWord>(input);
  const auto factor = std::span(word.letters).subspan(begin, end - begin);
  word.letters = std::vector(factor.begin(), factor.end());
  return accepts(nwa, Input(word));
}

TEST(WordClosures, ConcatenationSplitsTheWord) {
  BothAnswers seen(0.05);
  for_seeds(60, [&](std::uint64_t seed) {
    const Automaton a = sample(Kind::Nwa, seed);
    const Automaton b = sample(Kind::Nwa, seed * 7 + 1000);
    expect_accepts_exactly(concatenate(a, b, unlimited()), words_to_split(), [&](const Input& in) {
      bool splits = false;
      for (std::size_t at = 0; at <= size_of(in) && !splits; ++at)
        splits = accepts_factor(a, in, 0, at) && accepts_factor(b, in, at, size_of(in));
      return seen(splits);
    });
  });
}

TEST(WordClosures, StarSplitsTheWordAnyNumberOfTimes) {
  BothAnswers seen(0.05);
  for_seeds(60, [&](std::uint64_t seed) {
    const Automaton a = sample(Kind::Nwa, seed);
    expect_accepts_exactly(star(a, unlimited()), words_to_split(), [&](const Input& input) {
      std::vector<std::size_t> cuts{0};
      for (std::size_t end = 1; end <= size_of(input); ++end) {
        if (std::any_of(cuts.begin(), cuts.end(),
                        [&](std::size_t begin) { return accepts_factor(a, input, begin, end); }))
          cuts.push_back(end);
      }
      return seen(cuts.back() == size_of(input));
    });
  });
}

TEST(WordClosures, ReversalSwapsCallsAndReturns) {
  BothAnswers seen(0.05);
  for_seeds(100, [&](std::uint64_t seed) {
    const Automaton a = sample(Kind::Nwa, seed);
    const Built backwards = reverse(a, unlimited());
    expect_accepts_exactly(backwards, words_to_split(), [&](const Input& input) {
      NestedWord word = std::get<NestedWord>(input);
      std::reverse(word.letters.begin(), word.letters.end());
      for (Letter& letter : word.letters) {
        if (letter.sort != Sort::Internal)
          letter.sort = letter.sort == Sort::Call ? Sort::Return : Sort::Call;
      }
      return seen(accepts(a, Input(word)));
    });
    EXPECT_TRUE(
        are_equivalent(a, reverse(backwards.automaton, unlimited()).automaton, unlimited()).yes);
  });
}

// The states that `ta` reaches on the trees from which `tree` arises by replacing each leaf "a"
// with a tree that `fits`. `at_root` says whether `tree` itself may be such a replacement.
template <class Fits>
StateSet states_with_holes(const Ta& ta, const Term& tree, const Fits& fits, bool at_root) {
  std::vector<StateSet> children;
  children.reserve(tree.children.size());
  for (const Term& child : tree.children)
    children.push_back(states_with_holes(ta, child, fits, true));
  StateSet states = tree == Term{"a"} ? StateSet() : step(ta, tree.label, children);
  if (at_root && fits(tree)) states.merge(step(ta, "a", {}));
  return states;
}

TEST(TreeClosures, ConcatenationReplacesEachLeaf) {
  BothAnswers seen(0.05);
  for_seeds(100, [&](std::uint64_t seed) {
    const Ta a = std::get<Ta>(sample(Kind::Ta, seed));
    const Automaton b = sample(Kind::Ta, seed * 7 + 1000);
    const auto fits = [&](const Term& tree) { return accepts_term(b, tree); };
    expect_accepts_exactly(
        concatenate_at(a, b, "a", unlimited()), small_inputs(Kind::Ta), [&](const Input& input) {
          return seen(has_final(a, states_with_holes(a, term_in(input), fits, true)));
        });
  });
}

TEST(TreeClosures, StarReplacesLeavesAgainAndAgain) {
  BothAnswers seen(0.05);
  for_seeds(100, [&](std::uint64_t seed) {
    const Ta a = std::get<Ta>(sample(Kind::Ta, seed));
    std::map<Term, bool> known;
    const std::function<bool(const Term&)> fits = [&](const Term& tree) {
      if (!known.contains(tree))
        known[tree] = tree == Term{"a"} || has_final(a, states_with_holes(a, tree, fits, false));
      return known[tree];
    };
    expect_accepts_exactly(star_at(a, "a", unlimited()), small_inputs(Kind::Ta),
                           [&](const Input& input) { return seen(fits(term_in(input))); });
  });
}

}  // namespace
}  // namespace hedgerow::reference
