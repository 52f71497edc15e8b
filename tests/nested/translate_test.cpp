// The claims of Gauwin, Niehren and Roos, "Streaming Tree Automata".
#include "automata/nested/translate.hpp"

#include <sstream>

#include "core/words.hpp"
#include "reference/nested.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::Contains;
using testing::HasSubstr;

std::set<States> distinct(const std::multiset<States>& all) {
  return {all.begin(), all.end()};
}

TEST(Translate, WeakeningKeepsTheLanguageAndDeterminism) {
  BothAnswers deterministic;
  for (std::uint64_t seed = 1; seed < 200; ++seed) {
    const Sta sta = std::get<Sta>(sample(Kind::Sta, seed));
    const Sta weak = nested::weakened(sta, unlimited());
    EXPECT_EQ(weak.parts().stack, weak.parts().states);
    for (const CallRule& rule : weak.parts().calls) EXPECT_EQ(rule.push, rule.from);
    ASSERT_TRUE(are_equivalent(sta, weak, unlimited()).yes) << seed;
    if (deterministic(info(sta, unlimited()).deterministic)) {
      EXPECT_TRUE(info(weak, unlimited()).deterministic) << seed;
    }
  }
}

TEST(Translate, AWeakStaComesBackFromItsPfa) {
  for (std::uint64_t seed = 1; seed < 200; ++seed) {
    const Sta weak = nested::weakened(std::get<Sta>(sample(Kind::Sta, seed)), unlimited());
    ASSERT_TRUE(nested::sta_of(nested::pfa_of(weak, unlimited()), unlimited()) == weak) << seed;
  }
}

TEST(Translate, AnStaAndItsPfaHaveTheSameEventStates) {
  BothAnswers seen(0.05);
  for (std::uint64_t seed = 1; seed < 80; ++seed) {
    const Sta weak = nested::weakened(std::get<Sta>(sample(Kind::Sta, seed)), unlimited());
    const Pfa its_pfa = nested::pfa_of(weak, unlimited());
    const Pfa pfa = std::get<Pfa>(sample(Kind::Pfa, seed));
    const Sta its_sta = nested::sta_of(pfa, unlimited());
    for (const Input& input : all_trees({"a", "b"}, 3)) {
      const Term tree = term_of(std::get<Tree>(input));
      seen(runs(weak, tree).empty());
      ASSERT_EQ(runs(weak, tree), runs(its_pfa, tree)) << seed;
      ASSERT_EQ(distinct(runs(pfa, tree)), distinct(runs(its_sta, tree))) << seed;
    }
  }
}

TEST(Translate, RunsOnATreeAndOnItsWordCorrespond) {
  for (std::uint64_t seed = 1; seed < 80; seed += 2) {
    const Sta sta = std::get<Sta>(sample(Kind::Sta, seed));
    const Nwa nwa = std::get<Nwa>(convert(sta, Kind::Nwa, unlimited()).automaton);
    for (const Input& input : all_trees({"a", "b"}, 3)) {
      const auto on_tree = runs(sta, term_of(std::get<Tree>(input)));
      ASSERT_EQ(on_tree, runs(sta.rules(), as_word(input))) << seed;
      ASSERT_EQ(on_tree.size(), runs(nwa, as_word(input)).size()) << seed;
    }
    for (const Input& word : all_words({"a", "b"}, 4)) {
      ASSERT_EQ(accepts(nwa, word), accepts(sta, word)) << seed << " " << to_text(word);
    }
  }
}

TEST(Translate, WarnsExactlyWhenWordsAreLost) {
  BothAnswers to_trees;
  BothAnswers to_ats;
  for (std::uint64_t seed = 1; seed < 200; ++seed) {
    const Automaton nwa = sample(Kind::Nwa, seed);
    const Built sta = convert(nwa, Kind::Sta, unlimited());
    ASSERT_EQ(to_trees(sta.warnings.empty()), are_equivalent(nwa, sta.automaton, unlimited()).yes);
    for (const Input& tree : all_trees({"a", "b"}, 3)) {
      ASSERT_EQ(accepts(sta.automaton, tree), accepts(nwa, tree)) << seed;
    }
    std::ostringstream script;
    const bool whole = write_spec({nwa}, Format::Ats, script, unlimited()).empty();
    const Automaton reread = parsed(script.str());
    ASSERT_TRUE(is_included(reread, nwa, unlimited()).yes) << seed;
    ASSERT_EQ(to_ats(whole), is_included(nwa, reread, unlimited()).yes) << seed;
  }
  EXPECT_THAT(convert(shipped("shallow.json"), Kind::Nwa, unlimited()).warnings,
              Contains(HasSubstr("words are lost")));
}

TEST(Reduce, DoesNotLendAReturnToAPairThatLacksIt) {
  // p and q, and g and h, look alike one by one; but only (p, g) and (q, h) can return.
  const Automaton a = parsed(R"({"kind": "nwa", "initial": ["s"], "final": ["t"], "rules": [
      {"call": "a", "from": "s", "to": "in", "push": "g"}, {"call": "b", "from": "s", "to": "in", "push": "h"},
      {"internal": "x", "from": "in", "to": "p"}, {"internal": "y", "from": "in", "to": "q"},
      {"return": "r", "from": "p", "pop": "g", "to": "t"}, {"return": "r", "from": "q", "pop": "h", "to": "t"}]})");
  const Automaton small = reduce(a, unlimited()).automaton;
  EXPECT_TRUE(accepts(small, input_for(a, "<a x r>")));
  EXPECT_FALSE(accepts(small, input_for(a, "<a y r>")));
  EXPECT_THAT(error_of([&] { minimize(a, unlimited()); }), HasSubstr("use reduce"));
}

}  // namespace
}  // namespace hedgerow::reference
