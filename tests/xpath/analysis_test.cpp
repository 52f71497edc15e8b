#include "hedgerow/xpath/analysis.hpp"

#include "core/words.hpp"
#include "hedgerow/xml/trees.hpp"
#include "reference/attributed.hpp"
#include "reference/documents.hpp"
#include "reference/support.hpp"
#include "reference/xpath.hpp"
#include "xml/document/nodes.hpp"

namespace hedgerow::reference {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// All small documents of elements, and random ones that have the other kinds of node too.
const std::vector<std::pair<std::string, Document>>& trial_documents() {
  static const auto documents = [] {
    std::vector<std::string> texts = all_documents(4);
    Dice dice(7);
    for (Id at = 0; at < 300; ++at)
      texts.push_back((at % 7 == 0 ? "<!--1-->" : "") + random_document(dice, 1 + at % 8));
    std::vector<std::pair<std::string, Document>> all;
    all.reserve(texts.size());
    for (const std::string& text : texts) all.emplace_back(text, document_of(text));
    return all;
  }();
  return documents;
}

bool separates(const NaiveQuery& first, const NaiveQuery& second, const Document& document) {
  const std::vector<Id> few = first.select(document);
  if (few.empty()) return false;
  const std::vector<Id> many = second.select(document);
  return !std::includes(many.begin(), many.end(), few.begin(), few.end());
}

void check_random_pairs(bool with_dtd, std::uint64_t pairs) {
  BothAnswers seen(0.2);
  BothAnswers satisfiable(0.1);
  for (std::uint64_t seed = 1; seed <= pairs; ++seed) {
    Dice dice(seed);
    const std::string first = random_query(dice, {}, 1 + static_cast<int>(seed % 2));
    const std::string second = random_query(dice, {}, 1) + (seed % 3 == 0 ? " | //a | //*/*" : "");
    const std::string declarations =
        with_dtd ? random_dtd(dice) +
                       "<!ATTLIST a x CDATA #IMPLIED y CDATA #IMPLIED><!ATTLIST c x ID #REQUIRED>"
                 : "";
    const auto dtd = with_dtd ? std::optional(dtd_of(declarations)) : std::nullopt;
    SCOPED_TRACE(testing::Message() << first << " in " << second << " under " << declarations);
    const DocumentAnswer answer = xpath_included(first, second, dtd, unlimited());
    const NaiveQuery left(first);
    const NaiveQuery right(second);
    if (!seen(answer.yes)) {
      const std::string witness = answer.witness.value_or("");
      ASSERT_TRUE(separates(left, right, document_of(witness))) << witness;
      ASSERT_TRUE(!dtd || is_valid(witness, *dtd)) << witness;
    }
    const bool can_match = satisfiable(xpath_satisfiable(first, dtd, unlimited()).yes);
    ASSERT_TRUE(can_match || answer.yes);
    for (const auto& [text, document] : trial_documents()) {
      if (!answer.yes) break;
      const bool shows =
          can_match ? separates(left, right, document) : !left.select(document).empty();
      ASSERT_FALSE(shows && (!dtd || is_valid(text, *dtd))) << text;
    }
  }
}

TEST(Analysis, AgreesWithBruteForce) {
  check_random_pairs(false, 500);
}

TEST(Analysis, AgreesWithBruteForceUnderSmallDtds) {
  check_random_pairs(true, 400);
}

TEST(Analysis, KnownRewritesAreEquivalent) {
  const std::vector<std::pair<std::string, std::string>> rewrites{
      {"//a/parent::b", "//b[a]"},
      {"//a/following::b", "//a/ancestor-or-self::*/following-sibling::*/descendant-or-self::b"},
      {"//a/preceding::b", "//b[following::a]"},
      {"//a[not(b or c)]", "//a[not(b)][not(c)]"},
      {"//@x/..", "//*[@x]"},
      {"//text()/following-sibling::text()",
       "//text()[preceding-sibling::node()[not(self::text())]/preceding-sibling::text()]"},
      {"//p:a", "//p:*[self::p:a]"}};
  for (const auto& [left, right] : rewrites)
    EXPECT_TRUE(xpath_equivalent(left, right, {}, unlimited()).yes) << left;
  EXPECT_EQ(xpath_equivalent("//* | //text()", "//node()", {}, unlimited()).accepted_by_first,
            false);
  EXPECT_EQ(xpath_included("//p:*", "//p:a", {}, unlimited()).witness,
            R"(<p:other xmlns:p="urn:p"/>)");
}

TEST(Analysis, AReferenceNeedsAnId) {
  const Dtd dtd = dtd_of(
      "<!ELEMENT a (b?, c?)><!ELEMENT b EMPTY><!ELEMENT c EMPTY><!ATTLIST b to IDREF "
      "#REQUIRED><!ATTLIST c id ID #IMPLIED>");
  EXPECT_EQ(xpath_satisfiable("//b", dtd, unlimited()).witness,
            R"(<a><b to="id1"/><c id="id1"/></a>)");
  EXPECT_TRUE(xpath_included("/a[b]", "/a[c/@id]", dtd, unlimited()).yes);
}

TEST(Analysis, LibxmlAgreesUnderDtdsWithAttributes) {
  const std::vector<std::string> paths{"/a", "/a", "//b", "//c", "//*", "/a/*"};
  const std::vector<std::string> tests{
      "@x",     "@y",         "not(@x)", "not(@y)",   "not(@*)",     "@*",
      "not(*)", "not(//@x)",  "not(c)",  "not(//@y)", "not(*/@*)",   "*[not(@x)]",
      "node()", "not(../@x)", "self::*", "not(//c)",  "not(node())", "not(following::*)"};
  BothAnswers seen(0.2);
  for (std::uint64_t seed = 1; seed <= 600; ++seed) {
    Dice dice(seed);
    const AttributedDtd declared(dice);
    const auto any = [&](const std::vector<std::string>& options) {
      return options[dice.below(static_cast<Id>(options.size()))];
    };
    const std::string path = any(paths);
    const std::string first = path + "[" + any(tests) + "]";
    const std::string second = path + "[" + any(tests) + "]";
    SCOPED_TRACE(testing::Message() << first << " in " << second << " under " << declared.text());
    const Dtd dtd = dtd_of(declared.text());
    const DocumentAnswer answer = xpath_included(first, second, dtd, unlimited());
    const NaiveQuery left(first);
    const NaiveQuery right(second);
    if (!seen(answer.yes)) {
      const std::string witness = answer.witness.value_or("");
      ASSERT_TRUE(declared.accepts(witness) && separates(left, right, document_of(witness)))
          << witness;
      continue;
    }
    const bool can_match = xpath_satisfiable(first, dtd, unlimited()).yes;
    for (const std::string& text : declared.valid_documents(dice, 40)) {
      const Document document = document_of(text);
      ASSERT_FALSE(separates(left, right, document)) << text;
      ASSERT_TRUE(can_match || left.select(document).empty()) << text;
    }
  }
}

TEST(Analysis, ADefaultedReferenceNamesItsId) {
  const auto answer = [](const std::string& declaration) {
    return xpath_satisfiable(
        "/a[not(@r)]", dtd_of("<!ELEMENT a EMPTY><!ATTLIST a id ID #REQUIRED r " + declaration),
        unlimited());
  };
  EXPECT_EQ(answer("IDREF 'x'>").witness, R"(<a id="x"/>)");
  EXPECT_EQ(answer("IDREF #FIXED 'x'>").witness, R"(<a id="x"/>)");
  EXPECT_FALSE(answer("IDREFS 'x y'>").yes);
  EXPECT_THAT(answer("CDATA 'x'>").warnings, ElementsAre(HasSubstr("has a default")));
  EXPECT_THAT(answer("CDATA #IMPLIED>").warnings, IsEmpty());
}

TEST(Analysis, WarnsWhereNamespacesOrEntitiesCouldChangeTheAnswer) {
  const Dtd dtd =
      dtd_of("<!ELEMENT a EMPTY><!ATTLIST a xmlns CDATA #FIXED 'urn:a' e ENTITY #IMPLIED>");
  const auto as_written = ElementsAre(HasSubstr("names were compared as written"));
  const DocumentAnswer answer = xpath_equivalent("/*", "/a", dtd, unlimited());
  EXPECT_TRUE(answer.yes);
  EXPECT_THAT(answer.warnings, as_written);
  EXPECT_THAT(xpath_satisfiable("/n:a", dtd, unlimited()).warnings, as_written);
  EXPECT_THAT(xpath_satisfiable("//p:a[self::q:a]", {}, unlimited()).warnings, as_written);
  EXPECT_THAT(xpath_satisfiable("//@e", dtd, unlimited()).warnings,
              ElementsAre(HasSubstr("unparsed entity")));
  EXPECT_THAT(xpath_satisfiable("/*", dtd, unlimited()).warnings, IsEmpty());
  EXPECT_THAT(xpath_satisfiable("//p:a/b/@xml:lang", {}, unlimited()).warnings, IsEmpty());
}

TEST(Analysis, RefusesWhatIsOutsideTheFragment) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"//a[position() > 99]", "1:16: a position"},
      {"//a[string-length() = 70]", "1:21: a comparison"},
      {"count(//a)", "count()"},
      {"//namespace::*", "namespace axis"},
      {"id('x')/a", "id()"}};
  for (const auto& [query, wanted] : cases) {
    EXPECT_THAT(error_of([&text = query] { xpath_satisfiable(text, {}, unlimited()); }),
                HasSubstr(wanted));
  }
  EXPECT_THAT(error_of([] { xpath_compile("//a[@x]", unlimited()); }),
              HasSubstr("1:5: an automaton's input has no attributes"));
}

TEST(Analysis, ACompiledQuerySelectsWhatTheQuerySelects) {
  BothAnswers empty(0.2);
  for (std::uint64_t seed = 1; seed <= 250; ++seed) {
    Dice dice(seed);
    const std::string written = seed % 10 == 0 ? "//b[not(text())]/following::text()"
                                               : random_query(dice, {false, false}, 1);
    const Automaton sta = xpath_compile(written, unlimited());
    for (int trial = 0; trial < 12; ++trial) {
      std::string text = random_document(dice, 1 + dice.below(8));
      for (const std::string_view markup : {"<!--1-->", "<?p 2?>", " x='1'", " x='2' y='1'"}) {
        for (std::size_t at = 0; (at = text.find(markup)) != std::string::npos;)
          text.erase(at, markup.size());
      }
      std::vector<std::vector<Id>> wanted;
      for (const Id node : selected_by(Query(written), document_of(text))) {
        if (node != 0) wanted.push_back({node - 1});
      }
      empty(wanted.empty());
      const Selected found = select(
          sta, as_tree(read_input(XmlSource::text(text), Kind::Sta, {}, unlimited())), unlimited());
      ASSERT_TRUE(found.run.accepted) << written << " on " << text;
      ASSERT_EQ(found.tuples, wanted) << written << " on " << text;
    }
  }
}

}  // namespace
}  // namespace hedgerow::reference
