#include <sstream>

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

std::string timbuk_of(const Automaton& automaton) {
  std::ostringstream out;
  write_spec({automaton}, Format::Timbuk, out, unlimited());
  return out.str();
}

TEST(Timbuk, IsReadAsItIsReallyWritten) {
  const Automaton clean = parsed(
      "Ops a:0 f:2\nAutomaton A\nStates p q\nFinal States q\nTransitions\na -> p\nf(p,p) -> q\n");
  for (const char* text : {
           "Ops a:0 f:2 Automaton A States p:0 q:0 Final States q:0 Transitions a()->p f( p , p "
           ")->q",
           "\n\nOps\nAutomaton\nStates\nFinal States q\nTransitions\na -> p\nf(p,p) -> q",
           "Ops a: 0\n f : 7\nOps f:1 f:1\nFinal States q\nTransitions\r\na -> p\r\n\r\nf(p,p) -> "
           "q\r\n",
           "ops a:0\nautomaton my automaton\nstates p, q\nfinal states q\ntransitions\na -> p "
           "f(p,p) -> q",
           "Final States 18446744073709551617 Transitions a -> q-1 "
           "f(q-1,q-1)->18446744073709551617",
       }) {
    const Automaton messy = parsed(text);
    EXPECT_TRUE(are_equivalent(clean, messy, unlimited()).yes) << text;
    EXPECT_EQ(info(messy, unlimited()).sizes, info(clean, unlimited()).sizes) << text;
  }
}

TEST(Timbuk, OneNameMayHaveTwoArities) {
  const Automaton ta =
      parsed(json_of(parsed("Final States q Transitions f -> p f(p) -> p f(p,p) -> q")));
  EXPECT_TRUE(accepts(ta, input_for(ta, "f(f(f), f)")));
  EXPECT_THAT(json_of(ta), HasSubstr(R"("f": [0, 1, 2])"));
}

TEST(Timbuk, NamesTheCauseOfEachMistake) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"Ops a:0\nFinal States q\na -> q", "spec:3:3: expected a name or \"Transitions\""},
      {"Ops a:0", "follow the heading"},
      {"Transitions\nf(p q) -> r", "spec:2:5: expected , or )"},
      {"Transitions\nf(p,", "expected a state"},
      {"Transitions\nf(p", "expected , or )"},
      {"Transitions\nf(p) => r", "spec:2:6: expected ->"},
      {"Transitions\na -> ", "expected a state"},
      {"Transitions\na -> q\nStates p", "a heading follows the transitions"},
      {"Automaton A\nStats q\nTransitions", "did you mean \"States\"?"},
      {"Ops f:99999999999 Transitions", "above the limit"},
      {"Transitions\na\u00a0-> q", "no-break"},
  };
  for (const auto& mistake : cases) {
    EXPECT_THAT(error_of([&] { parsed(mistake.first); }), HasSubstr(mistake.second));
  }
  EXPECT_THAT(
      parse_spec("States p q Final States q Transitions p -> q", "", {}, unlimited()).warnings,
      testing::ElementsAre(HasSubstr("no ε-transitions")));
}

TEST(Timbuk, WritingSpellsOutGroupsAndRenamesStates) {
  for (std::uint64_t seed = 1; seed < 60; ++seed) {
    const Automaton ta = complement(sample(Kind::Ta, seed), unlimited()).automaton;
    const Automaton reread = parsed(timbuk_of(ta));
    ASSERT_TRUE(are_equivalent(ta, reread, unlimited()).yes) << seed;
    ASSERT_EQ(size_named(reread, "states"), size_named(ta, "states"));
    ASSERT_EQ(size_named(reread, "rules"), size_named(ta, "rules_spelled_out"));
  }
  EXPECT_THAT(
      timbuk_of(parsed(
          R"({"kind": "ta", "states": ["a b", "a_b", "States"], "final": [], "rules": []})")),
      HasSubstr("States a_b_2 a_b States_\n"));
}

TEST(RankedSpec, ChecksAritiesAndGroups) {
  const auto spec = [](const std::string& keys, const std::string& children) {
    return R"({"kind": "ta", "final": ["q"], )" + keys +
           R"("rules": [{"symbol": "f", "to": "p"}, {"symbol": "f", "to": "q", "children": [)" +
           children + "]}]}";
  };
  EXPECT_THAT(error_of([&] { parsed(spec("", "\"p\"")); }),
              HasSubstr("rule 2: \"f\" has arity 0 in an earlier rule"));
  EXPECT_THAT(error_of([&] { parsed(spec(R"("alphabet": {"f": -1},)", "")); }),
              HasSubstr("not negative"));
  EXPECT_THAT(error_of([&] { parsed(spec(R"("alphabet": {"f": 0, "f": 1},)", "")); }),
              HasSubstr("repeated"));
  const std::string keys = R"("alphabet": {"f": [0, 1]}, "groups": {"7": ["p", "q"]},)";
  EXPECT_THAT(error_of([&] { parsed(spec(keys, R"({"group": "none"})")); }),
              HasSubstr("add it to \"groups\""));
  const Automaton ta = parsed(spec(keys, R"({"group": 7})"));
  EXPECT_TRUE(accepts(ta, input_for(ta, "f(f(f))")));
}

}  // namespace
}  // namespace hedgerow::reference
