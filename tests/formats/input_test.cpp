#include "internal/typed_words.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

std::string again(const std::string& text, Kind kind = Kind::Sta) {
  return to_text(parse_input(text, kind, "in", unlimited()));
}

TEST(Inputs, ComeBackAsTheyWereWritten) {
  for (const Kind kind : {Kind::Sta, Kind::Nwa}) {
    for (const Input& input : small_inputs(kind))
      ASSERT_EQ(again(to_text(input), kind), to_text(input));
  }
  EXPECT_EQ(again(" a (\n b() ,\u00a0\"c\" )\r\n"), "a(b, c)");
  EXPECT_EQ(again(R"(é("a b", "$1", "\u0001", #text))"), R"(é("a b", "$1", "\u0001", #text))");
  EXPECT_EQ(again(R"(<"a>"  b "c d">)", Kind::Nwa), R"(<"a>" b "c d">)");
}

TEST(Inputs, DefinitionsAreSubstituted) {
  EXPECT_EQ(again("$1 = f(a,a); $2 = f($1,$1); $x = b; g($2,$1)"),
            "g(f(f(a, a), f(a, a)), f(a, a))");
  EXPECT_EQ(again("$1 = f(a); $2 = b; $1"), "f(a)");
  EXPECT_EQ(again("$1 = <a b a>; c> $1 $1 <d", Kind::Nwa), "c> <a b a> <a b a> <d");
}

TEST(Inputs, ALargeTreeIsWrittenShared) {
  Tree tree;
  tree.add("a");
  for (Id level = 0; level < 8; ++level) tree.add("f", std::array{level, level});
  EXPECT_THAT(to_text(tree), testing::Not(HasSubstr("$")));
  tree.add("f", std::array{tree.root(), tree.root()});
  EXPECT_THAT(to_text(tree), testing::StartsWith("$1 = f(a, a); $2 = f($1, $1);"));
  EXPECT_EQ(again(to_text(tree)), to_text(tree));
}

// With no states: only the alphabets matter.
Automaton over(const std::vector<std::string>& calls, const std::vector<std::string>& internals,
               const std::vector<std::string>& returns) {
  Nwa::Parts parts;
  for (const std::string& name : calls) parts.call_labels.push_back(parts.labels.add(name));
  for (const std::string& name : internals) parts.internal_labels.push_back(parts.labels.add(name));
  for (const std::string& name : returns) parts.return_labels.push_back(parts.labels.add(name));
  return Nwa(std::move(parts));
}

std::string read_by(const Automaton& reader, const std::string& text) {
  return to_text(parse_input_for(reader, text, "in", unlimited()));
}

TEST(Inputs, AngleBracketsAreCallsAndReturns) {
  for (const Automaton& reader : {over({"a"}, {}, {"a"}), shipped("dtd-sta.json")}) {
    for (const char* text :
         {"<a<b b>a>", "⟨a⟨b b⟩a⟩", "⟨a <b b⟩ a>", "<a⟨b b>a⟩", "\u3008a\u2329b b\u232Aa\u3009",
          R"(⟨"a"⟨"b" "b"⟩"a"⟩)", "$1 = ⟨b b⟩; ⟨a $1 a⟩"}) {
      EXPECT_EQ(read_by(reader, text), "<a <b b> a>") << text;
    }
    EXPECT_THAT(error_of([&] { read_by(reader, "a ⟨ b"); }), HasSubstr("1:3: expected a letter"));
  }
}

TEST(Inputs, ALabelMayHaveAngleBrackets) {
  EXPECT_EQ(read_by(over({"⟨c⟩"}, {"⟨a", "⟨c⟩"}, {}), "⟨a <⟨c⟩ ⟨b"), R"("⟨a" <"⟨c⟩" <b)");
  EXPECT_EQ(read_by(over({"⟨"}, {}, {"⟩"}), "⟨ ⟩"), R"(<"⟨" "⟩">)");
  EXPECT_EQ(again("⟨a b⟩", Kind::Nwa), R"("⟨a" "b⟩")");
  for (const char* tree : {"⟨a⟩", "⟨a(b⟩)"})
    EXPECT_EQ(read_by(shipped("dtd-sta.json"), tree), tree);
}

TEST(Inputs, DisjointAlphabetsNeedNoBrackets) {
  const Automaton disjoint = over({"c", "("}, {"i"}, {"r", ")"});
  EXPECT_EQ(read_by(disjoint, R"x(c i "(" ")" x r)x"), R"x(<c i <"(" ")"> x r>)x");
  EXPECT_EQ(read_by(disjoint, R"($1 = c; <r c> r "c" $1)"), "<r c> r> c c");
  EXPECT_EQ(read_by(over({"c", "b"}, {"i"}, {"r", "b"}), "c i r"), "c i r");
}

TEST(Inputs, AWordIsWrittenSoThatEachReaderGetsItBack) {
  const std::vector<std::string> labels{"a", "(", "⟨a"};
  const std::vector<Automaton> readers{over({}, labels, {}), over({"a"}, {}, {"("}),
                                       over({"(", "⟨a"}, {}, {"a"}), over(labels, {}, labels)};
  for (const Input& word : all_words(labels, 2)) {
    for (const Automaton& reader : readers)
      ASSERT_EQ(read_by(reader, to_text_for(readers, word)), to_text(word));
  }
}

TEST(Inputs, MistakesHaveAPlaceAndACause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "expected a tree"},
      {"a(b", "in:1:4: expected , or ), but the input ends; 1 bracket left open"},
      {"a(b c)", "in:1:5: expected , or ); children are separated by commas"},
      {"a(b,)", "in:1:5: expected a child"},
      {"a(b))", "closes nothing"},
      {"a b", "one root"},
      {"a(\"b)", "no closing quote"},
      {"a(\"\")", "not empty"},
      {"a(“b”)", "curly quote"},
      {"f($1)", "in:1:3: $1 is not defined"},
      {"$1 = f($1); $1", "is not defined"},
      {"$1 = a; $1 = b; $1", "defined twice"},
      {"<a c< b", "in:1:5: expected a letter"},
      {"<a b <c>", "not both"},
      {"$1 = <a; $1", "well matched"},
      {"a(\xE9)", "not UTF-8"},
  };
  for (const auto& mistake : cases) {
    EXPECT_THAT(error_of([&] { again(mistake.first); }), HasSubstr(mistake.second));
  }
}

}  // namespace
}  // namespace hedgerow::reference
