#include <sstream>

#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

std::string sta_with(const std::string& rules, const std::string& more = {}) {
  return "{\"kind\": \"sta\", \"states\": [\"q1\", \"q2\"], \"initial\": [\"q1\"], \"final\": "
         "[],\n" +
         more + "\"rules\": [\n" + rules + "]}";
}

std::string complaint(const std::string& text) {
  return error_of([&] { parsed(text); });
}

TEST(JsonSpec, AnErrorHasPlaceRuleAndHint) {
  EXPECT_THAT(
      complaint(sta_with(R"(/* é */ {"open": "a", "from": "q_1", "to": "q2", "push": 1})")),
      AllOf(StartsWith("spec:3:31: rule 1: state \"q_1\" is not declared; did you mean \"q1\"?"),
            HasSubstr(R"("from": "q_1")")));
}

TEST(JsonSpec, NamesTheCauseOfEachMistake) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "it is empty"},
      {"hello", "not an automaton in a known format"},
      {"[1]", "1:1: expected a spec"},
      {R"({"kind": "sta",})", "1:15: JSON allows no trailing comma"},
      {R"({"kind": "sta", "final": [1,]})", "1:28: JSON allows no trailing comma"},
      {"{“kind”: 1}", "1:2: “ is a curly quote"},
      {"{'kind': 1}", "single quote"},
      {"{kind: 1}", "stand in double quotes"},
      {R"({"kind": "sta" "final": []})", "comma or colon missing"},
      {R"({"kind": "sta")", "ends too early"},
      {"{\"kind\": \"st\na\"}", "invalid string"},
      {"{\"kind\": \"caf\xE9\"}", "1:14: the byte 0xE9 is not UTF-8"},
      {R"({"kind": 1e999})", "too large"},
      {"{/* open", "comment has no end"},
      {R"({"Kind": "sta"})", R"(did you mean "kind"?)"},
      {R"({"kind": "STA"})", R"(did you mean "sta"?)"},
      {R"({"kind": "sta", "version": 3})", "a newer Hedgerow"},
      {R"({"kind": "sta", "kind": "sta"})", R"(1:17: the key "kind" is repeated)"},
      {R"({"kind": "sta", "rule": []})", R"(did you mean "rules"?)"},
      {R"({"kind": "nwa", "select": []})", R"(kind nwa has no key "select")"},
      {R"({"kind": "sta", "initial": "q"})", R"(write ["q"])"},
      {R"({"kind": "sta", "initial": [""]})", "is empty"},
      {R"({"kind": "sta", "initial": [1.5]})", "not 1.5"},
      {R"({"kind": "sta", "initial": [], "rules": []})", R"("final" is missing)"},
      {sta_with(R"({"open": "a", "from": "q1", "to": "q2"})"),
       R"(rule 1: the key "push" is missing)"},
      {sta_with(R"({"opn": "a"})"), R"(did you mean "open"?)"},
      {sta_with(R"({"call": "a"})"), R"(has the key "open" or "close")"},
      {sta_with(R"({"close": "a", "from": "q1", "pop": null, "to": "q2"})"), "not null"},
      {sta_with(R"({"open": "b", "from": "q1", "to": "q2", "push": 1})", R"("alphabet": ["a"],)"),
       R"(label "b" is not declared)"},
      {sta_with("", R"("select": [["q1"], ["q1", "q2"]],)"), "one length"},
      {sta_with("", R"("examples": {"accept": ["a(b"]},)"), "of this example"},
      {R"({"kind": "nwa", "alphabet": {"call": ["a"]}, "initial": [], "final": [],
           "rules": [{"internal": "a", "from": 0, "to": 0}]})",
       "not in the internal alphabet"},
      {"{\"name\": " + std::string(100'000, '['), "nested deeper than the limit"},
  };
  for (const auto& [text, message] : cases) EXPECT_THAT(complaint(text), HasSubstr(message));
}

TEST(JsonSpec, ReadsIntegersAsTheirDigits) {
  const Automaton a = parsed(R"({"kind": "nwa", "initial": [18446744073709551616], "final": ["7"],
      "rules": [{"internal": [1, "2"], "from": "18446744073709551616", "to": 7}]})");
  EXPECT_EQ(size_named(a, "states"), 2);
  EXPECT_TRUE(accepts(a, input_for(a, "1")) && accepts(a, input_for(a, "2")));
}

TEST(JsonSpec, WritingKeepsNamesAndExamples) {
  const Spec spec =
      parse_spec(R"({"kind": "nwa", "name": "n\"", "description": "d", "initial": ["\\\n"],
      "final": [], "rules": [], "examples": {"reject": [""]}})",
                 "spec", {}, unlimited());
  std::ostringstream out;
  write_spec(spec, Format::Json, out, unlimited());
  const Spec again = parse_spec(out.str(), "spec", {}, unlimited());
  EXPECT_THAT(out.str(), HasSubstr("\"version\": 1"));
  EXPECT_EQ(again.name + again.description, "n\"d");
  EXPECT_TRUE(again.automaton == spec.automaton);
  ASSERT_EQ(again.examples.size(), 1);
  EXPECT_FALSE(again.examples[0].accept);
}

constexpr const char* kScript = R"(// NestedWordAutomaton decoy = (states = {});
print("NestedWordAutomaton x = (a = ");
NestedWordAutomaton n = (
  callAlphabet = {c "a b"}, internalAlphabet = {c}, returnAlphabet = {"q\"r"},
  states = {s /* entry */ t}, initialStates = {s}, finalStates = {t},
  callTransitions = {(s c s) (t "a b" t)}, internalTransitions = {(s c t)},
  returnTransitions = {(t s "q\"r" t)});
NestedWordAutomaton d = determinize(n);
assert(accepts(n, [c< c >r]));
)";

TEST(Ats, SkipsStatementsAndPushesTheCaller) {
  const Automaton a = parsed(kScript);
  EXPECT_TRUE(accepts(a, input_for(a, R"(<c c "q\"r">)")));
  EXPECT_TRUE(accepts(a, input_for(a, "<c c")));
  EXPECT_FALSE(accepts(a, input_for(a, R"(c <"a b" "q\"r">)")));
  EXPECT_FALSE(accepts(a, input_for(a, R"(c "q\"r">)")));
  std::ostringstream script;
  write_spec({a}, Format::Ats, script, unlimited());
  EXPECT_TRUE(are_equivalent(a, parsed(script.str()), unlimited()).yes);
}

TEST(Ats, NamesTheCauseOfEachMistake) {
  const std::string start =
      "NestedWordAutomaton n = (states = {s1}, finalStates = {}, initialStates = ";
  EXPECT_THAT(complaint(start + "{s_1});"), HasSubstr(R"(did you mean "s1"?)"));
  EXPECT_THAT(complaint(start + "{s1"), HasSubstr("left open"));
  EXPECT_THAT(complaint(start + "{}, callTransitions = {(s1 a s1)});"), HasSubstr("callAlphabet"));
  EXPECT_THAT(complaint(start + "{}, State = {});"), HasSubstr(R"(did you mean "states"?)"));
  EXPECT_THAT(complaint(start + "{});" + "NestedWordAutomaton m = (states = {});"),
              HasSubstr("several automata: n and m"));
}

TEST(Ats, SaysWhenNamesWereReadAsLatin1) {
  const auto warnings = [](const std::string& comment, const std::string& state) {
    return parse_spec("// " + comment + "\rNestedWordAutomaton n = (states = {" + state +
                          "}, initialStates = {}, finalStates = {});",
                      "spec", {}, unlimited())
        .warnings.size();
  };
  EXPECT_EQ(warnings("caf\xE9", "s"), 0);
  EXPECT_EQ(warnings("", "caf\xE9"), 1);
}

}  // namespace
}  // namespace hedgerow::reference
