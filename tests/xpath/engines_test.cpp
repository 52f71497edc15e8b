#include <libxml/xpath.h>

#include "reference/documents.hpp"
#include "reference/libxml.hpp"
#include "reference/support.hpp"
#include "reference/xpath.hpp"

namespace hedgerow::reference {
namespace {

using testing::HasSubstr;

// The places in document order of what libxml2 selects, counted as Hedgerow numbers nodes.
std::vector<Id> peer_selection(const std::string& query, const std::string& text) {
  const std::unique_ptr<xmlDoc, void (*)(xmlDoc*)> document(
      xmlReadDoc(bytes_of(text), "", nullptr, 0), xmlFreeDoc);
  const std::unique_ptr<xmlXPathContext, void (*)(xmlXPathContext*)> context(
      xmlXPathNewContext(document.get()), xmlXPathFreeContext);
  context->node = reinterpret_cast<xmlNode*>(document.get());
  const auto nodes_of = [&](const std::string& path) {
    const std::unique_ptr<xmlXPathObject, void (*)(xmlXPathObject*)> result(
        xmlXPathEval(bytes_of(path), context.get()), xmlXPathFreeObject);
    const xmlNodeSet* set = result->nodesetval;
    return set == nullptr ? std::vector<xmlNode*>()
                          : std::vector<xmlNode*>(set->nodeTab, set->nodeTab + set->nodeNr);
  };
  std::vector<xmlNode*> all;
  for (xmlNode* node : nodes_of("/descendant-or-self::node()")) {
    all.push_back(node);
    for (xmlAttr* own = node->type == XML_ELEMENT_NODE ? node->properties : nullptr; own != nullptr;
         own = own->next)
      all.push_back(reinterpret_cast<xmlNode*>(own));
  }
  std::vector<Id> places;
  for (xmlNode* node : nodes_of(query))
    places.push_back(static_cast<Id>(std::find(all.begin(), all.end(), node) - all.begin()));
  std::sort(places.begin(), places.end());
  return places;
}

// libxml2 leaves an element's children out of what follows its attributes. It also does not always
// sort a union before it counts positions in it.
bool libxml2_may_err(const std::string& query) {
  const auto has = [&](const char* part) { return query.find(part) != std::string::npos; };
  return (has("@") && has("following::")) || has(" | a)[") || has(" | ..)[") || has(" | *)[");
}

std::string value_of(const std::string& query, const std::string& text = "<r/>",
                     const Bindings& bindings = {}) {
  const QueryResult result = evaluate(Query(query, bindings), document_of(text), {}, unlimited());
  if (const auto* number = std::get_if<double>(&result.value)) return number_text(*number);
  if (const auto* truth = std::get_if<bool>(&result.value)) return *truth ? "true" : "false";
  const auto* nodes = std::get_if<NodeList>(&result.value);
  if (nodes == nullptr) return std::get<std::string>(result.value);
  std::string shown;
  for (std::size_t at = 0; at < nodes->size(); ++at) shown += (at == 0 ? "" : " ") + nodes->xml(at);
  return shown;
}

TEST(Engines, LinearAndPartitionAgreeWithTheDefinitionAndLibxml2) {
  BothAnswers empty(0.2);
  int with_chained_predicates = 0;
  for (std::uint64_t seed = 1; seed <= 8000; ++seed) {
    Dice dice(seed);
    const std::string text = random_document(dice, 1 + dice.below(seed % 10 == 0 ? 60 : 14));
    const std::string written =
        random_query(dice, {true, true, true, true}, seed % 10 == 0 ? 1 : 2);
    SCOPED_TRACE(testing::Message() << written << " on " << text);
    const Query query(written);
    const Document document = document_of(text);
    const std::vector<Id> wanted = NaiveQuery(written).select(document);
    empty(wanted.empty());
    ASSERT_EQ(selected_by(query, document), wanted);
    ASSERT_EQ(selected_by(query, document, {Engine::Partition, 1 + dice.below(9)}), wanted);
    if (libxml2_may_err(written)) continue;
    ASSERT_EQ(peer_selection(written, text), wanted);
    with_chained_predicates += written.find("][") == std::string::npos ? 0 : 1;
  }
  EXPECT_GT(with_chained_predicates, 500);
}

TEST(Engines, SqlAgreesWithTheDefinition) {
  BothAnswers empty(0.2);
  int refused = 0;
  for (std::uint64_t seed = 1; seed <= 2500; ++seed) {
    Dice dice(seed);
    const std::string text = random_document(dice, 1 + dice.below(14));
    const std::string written = random_query(dice, {true, true, true, false});
    const Query query(written);
    const Document document = document_of(text);
    const std::vector<Id> wanted = NaiveQuery(written).select(document);
    empty(wanted.empty());
    try {
      ASSERT_EQ(selected_by(query, document,
                            {Engine::Sql,
                             seed % 2 == 0 ? std::optional<Id>(1 + dice.below(9)) : std::nullopt}),
                wanted)
          << written << " on " << text;
    } catch (const Error& refusal) {
      ASSERT_THAT(refusal.what(), HasSubstr("parentheses")) << written;
      ++refused;
    }
  }
  EXPECT_LT(refused, 25);
}

TEST(Engines, SqlTakesLongQueriesAndKeepsTextAsText) {
  std::string path = "/a";
  std::string nest;
  for (int step = 0; step < 100; ++step) path += "/b/..";
  for (int step = 0; step < 30; ++step) nest.insert(0, "[b/parent::a").append("]");
  const Document document = document_of("<a x=\"'); DROP TABLE node; --\"><b/></a>");
  for (const std::string& query :
       {path, "/a" + nest, std::string("/a[@x = \"'); DROP TABLE node; --\"]"),
        std::string("/a[starts-with(@x, \"')\")]")}) {
    EXPECT_THAT(selected_by(Query(query), document, {Engine::Sql}), testing::ElementsAre(1));
  }
  EXPECT_THAT(error_of([] { to_sql(Query("//a[2]"), false); }),
              HasSubstr("1:5: the sql engine does not cover a position"));
}

TEST(XPath, FunctionsAndOperatorsFollowTheRecommendation) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"substring('12345', 1.5, 2.6)", "234"},
      {"substring('12345', 0, 3)", "12"},
      {"substring('12345', 0 div 0, 3)", ""},
      {"substring('12345', -42, 1 div 0)", "12345"},
      {"substring('12345', -1 div 0, 1 div 0)", ""},
      {"substring('añb', 2)", "ñb"},
      {"substring-before('1999/04/01', '/')", "1999"},
      {"substring-after('1999/04/01', '19')", "99/04/01"},
      {"substring-after('ab', '')", "ab"},
      {"translate('--aaa--', 'abc-', 'ABC')", "AAA"},
      {"translate('été', 'ééa', 'exy')", "ete"},
      {"string-length('añ😀')", "3"},
      {"normalize-space(' a \n b ')", "a b"},
      {"concat('a', 1, true(), 'd', 2.50)", "a1trued2.5"},
      {"round(2.5)", "3"},
      {"round(-2.5)", "-2"},
      {"1 div round(-0.2)", "-Infinity"},
      {"round(0.49999999999999994)", "0"},
      {"floor(-1.5)", "-2"},
      {"ceiling(-0.5)", "0"},
      {"5 mod -2", "1"},
      {"-5 mod 2", "-1"},
      {"- - 1", "1"},
      {"1 - 1 - 1", "-1"},
      {"2*3+4 div 2", "8"},
      {"0.1 + 0.2", "0.30000000000000004"},
      {"1000000 * 1000000 * 1000000", "1000000000000000000"},
      {"1 div 10000000", "0.0000001"},
      {"number(' -.5 ')", "-0.5"},
      {"number('1e3')", "NaN"},
      {"number('+1')", "NaN"},
      {"number('5.')", "5"},
      {"number('')", "NaN"},
      {"'1' = 1.0", "true"},
      {"'a' = true()", "true"},
      {"'a' < 'b'", "false"},
      {"3 > 2 > 1", "false"},
      {"/x = false()", "true"},
      {"/x != /x", "false"},
      {"true() > /x", "true"},
      {"boolean(0 div 0)", "false"},
      {"count(div | mod)", "0"}};
  for (const auto& [query, wanted] : cases) EXPECT_EQ(value_of(query), wanted) << query;
}

TEST(XPath, NamespacesIdsLanguagesAndDefaults) {
  const std::string text =
      "<!DOCTYPE r [<!ATTLIST p:a i ID #IMPLIED k NMTOKENS ' x  y '>]>"
      "<r xmlns='urn:d' xmlns:p='urn:p' xml:lang='en-GB'><p:a i=' one '>1</p:a><b xmlns='' p:n='4' "
      "xml:lang='de'>2</b><?t v?></r>";
  const Bindings bindings{{{"q", "urn:p"}, {"d", "urn:d"}}, {{"v", "2"}}};
  const std::vector<std::pair<std::string, std::string>> cases{
      {"//q:*", R"(<p:a xmlns="urn:d" xmlns:p="urn:p" i="one" k="x y">1</p:a>)"},
      {"count(/r)", "0"},
      {"count(/d:r/b)", "1"},
      {"name(//@q:n)", "p:n"},
      {"local-name(//@q:n)", "n"},
      {"namespace-uri(/*)", "urn:d"},
      {"count(/*/namespace::*)", "3"},
      {"count(//b/namespace::*)", "2"},
      {"string(//b/namespace::p/..)", "2"},
      {"count(//@*)", "5"},
      {"name(id('two one'))", "p:a"},
      {"count(//*[lang('EN')])", "2"},
      {"sum(/*/*) + sum(//@q:n)", "7"},
      {"name(//*[. = $v])", "b"},
      {"//processing-instruction('t')", "<?t v?>"},
      {"/*/* < //@q:n", "true"}};
  for (const auto& [query, wanted] : cases)
    EXPECT_EQ(value_of(query, text, bindings), wanted) << query;
  EXPECT_THAT(evaluate(Query("/r"), document_of(text), {}, unlimited()).hints,
              testing::ElementsAre(HasSubstr("--ns n=urn:d")));
}

TEST(XPath, ErrorsPointAtThePlace) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"//a[b", "1:6: the query ends too early"},
      {"//a/chid::b", "1:5: there is no axis \"chid\"; did you mean \"child\"?"},
      {"cuont(a)", "did you mean \"count\"?"},
      {"count(1)", "1:7: count() takes nodes"},
      {"a[@x = “b”]", "straight quotes"},
      {"p:a", "--ns p=URI"},
      {"'a", "no end"},
      {"not()", "takes 1 argument"},
      {"a b", "1:3:"},
      {std::string(100'000, '('), "limit of 500"}};
  for (const auto& [query, wanted] : cases)
    EXPECT_THAT(error_of([&text = query] { Query{text}; }), HasSubstr(wanted));
}

// The budget counts steps, and so shows the growth without a clock.
TEST(XPath, WorkGrowsLinearly) {
  const auto work = [](const std::string& query, int size, bool deep) {
    std::string text = "<a>";
    for (int at = 0; at < size; ++at) text += deep ? "<a><b/>" : "<a><b/></a>";
    for (int at = 0; at < (deep ? size : 0) + 1; ++at) text += "</a>";
    const Document document = document_of(text);
    Budget budget;
    evaluate(Query(query), document, {}, budget);
    return budget.work();
  };
  for (const char* query :
       {"//a/following::b[1]", "//b/preceding::*[last()]",
        "//b[not(ancestor::a[following::b[preceding::a]])]", "//a[name(following::*[1]) = 'b']",
        "//b/ancestor::a[1]", "//a[.//b = following::b[2]/self::c]/b[1]/self::c"}) {
    for (const bool deep : {false, true}) {
      if (deep && std::string_view(query).find(".//b =") != std::string_view::npos) continue;
      EXPECT_LE(work(query, 8000, deep), 5 * work(query, 2000, deep)) << query;
    }
  }
  std::string nested = "b";
  for (int level = 0; level < 25; ++level) nested.insert(0, "../a[count(").append(") > 0]");
  EXPECT_LT(work("/a/a/" + nested, 10, false), 1'000'000);
}

}  // namespace
}  // namespace hedgerow::reference
