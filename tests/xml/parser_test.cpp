#include <fstream>
#include <random>

#include "reference/support.hpp"
#include "reference/xml_events.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::reference {
namespace {

constexpr std::string_view kEveryConstruct =
    "<b xmlns:p='u' p:x = \"1\t'&amp;&#10;\r\né]]>&e;\" xmlns=''>t\r\nu\r]&lt;&#x20AC;€"
    "<!-- <c>\r\n- --><![CDATA[<&]]\n]]><?t  <v>\r\n?><p:é\n/>&m;日本]]</b >";

constexpr std::string_view kEveryDeclaration =
    "<!DOCTYPE a [<!ELEMENT a (b, (c | b)*)+><!ELEMENT b (#PCDATA | p:é)*><!ELEMENT p:é EMPTY>"
    "<!ATTLIST c x NMTOKEN ' d' y (u | v) #IMPLIED z NOTATION (n) #FIXED 'n'><!-- ' --><?p ]>?>"
    "<!NOTATION n PUBLIC 'n'><!ENTITY e 'f &#38;#60;'><!ENTITY m \"<p:é q='&e;'/>\">]>";

std::string damaged(std::string text, std::mt19937& random) {
  static const std::vector<std::string_view> kPieces = xml::tokens_of(
      "<~>~/~&~;~#~'~\"~ ~\n~\t~:~-~--~]~]]>~?~!~=~x~1~é~×~\x80~\1~\x7F~\xEF\xBF\xBE~\xED\xA0\x80~"
      "(~)~|~,~*~[~&e;~&m;~&#0;~&#13;~&#xD800;~&#x10000;~&#x110000;~&quot;~<a/>~<a>~</a>~<?xml?>~"
      "<?t?>~<!---->~<![CDATA[]]>~ x=' y  '~ p:x='2'~ xmlns:p=''",
      "~");
  for (auto edits = 1 + random() % 2; edits > 0; --edits) {
    const std::size_t at = random() % (text.size() + 1);
    const std::size_t removed = random() % 3 == 0 ? random() % 4 : 0;
    text.replace(at, removed, random() % 8 == 0 ? "" : kPieces[random() % kPieces.size()]);
  }
  return text;
}

std::string sample_document() {
  return std::string(kEveryDeclaration)
      .append("<a>")
      .append(kEveryConstruct)
      .append("</a>\n<!-- -->");
}

// The first bytes are always read together, so white space pushes the rest past them.
std::string past_the_look_ahead(const std::string& text) {
  return std::string(Bytes::kLookAhead, '\n') + text;
}

void expect_same_in_pieces(const std::string& text, std::mt19937& random,
                           const std::string& path = {}, const std::string& folder = {}) {
  Bytes whole(text, "document", path);
  const std::string expected = all_that_is_said(whole, folder);
  for (const std::size_t largest : {1U, 7U, 300U}) {
    Bytes pieces(in_pieces(text, [&] { return 1 + random() % largest; }), "document", path);
    ASSERT_EQ(all_that_is_said(pieces, folder), expected) << path;
  }
}

TEST(XmlParser, AgreesWithLibxml2OnDamagedDocuments) {
  std::mt19937 random(1);
  BothAnswers well_formed;
  for (int round = 0; round < 10'000 && !HasFailure(); ++round) {
    const std::string text = damaged(sample_document(), random);
    const auto ours = our_content(text);
    // libxml2 lets this pass, against production 28 of XML 1.0.
    if (text.starts_with("<!DOCTYPE") && !xml::is_space(text[9])) continue;
    // It also turns a carriage return in an entity into a line feed, against section 2.11.
    if (text.find("&#13;") < text.find("]><a>")) continue;
    EXPECT_EQ(ours, libxml2_content(text)) << text;
    well_formed(ours.has_value());
  }
}

// A name that was seen before takes a shorter way, on which it is compared 16 bytes at a time.
TEST(XmlParser, TellsSimilarNamesApartWhenTheyComeAgain) {
  std::string body;
  for (const std::size_t length : {1U, 2U, 7U, 8U, 9U, 14U, 15U, 16U, 17U}) {
    for (const std::string& name : {std::string(length, 'x'), std::string(length - 1, 'x') + "y"}) {
      body.append("<").append(name).append(">").append(length * 5, 't');
      body.append("</").append(name).append(">\n");
    }
  }
  const std::string document = "<a>" + body + body + "</a>";
  std::mt19937 random(3);
  BothAnswers well_formed;
  for (int round = 0; round < 3'000 && !HasFailure(); ++round) {
    const std::string text = damaged(document, random);
    const auto ours = our_content(text);
    EXPECT_EQ(ours, libxml2_content(text)) << text;
    well_formed(ours.has_value());
    if (round % 30 == 0) expect_same_in_pieces(past_the_look_ahead(text), random);
  }
}

TEST(XmlParser, SaysTheSameHoweverTheBytesArrive) {
  std::mt19937 random(2);
  for (int round = 0; round < 500 && !HasFailure(); ++round)
    expect_same_in_pieces(past_the_look_ahead(damaged(sample_document(), random)), random);
}

TEST(XmlParser, DecodesCharactersThatArriveInPieces) {
  std::mt19937 random(3);
  for (const auto& [encoding, word] : {std::pair("Shift_JIS", "\x93\xFA\x96\x7B"),
                                       {"ISO-2022-JP", "\x1B$BF|K\\\x1B(B"},
                                       {"UTF-8", "日本"}}) {
    const std::string text = std::string("<?xml version='1.0' encoding='") + encoding + "'?>" +
                             past_the_look_ahead("<a>") + word + "\r\n</a>";
    EXPECT_EQ(our_content(text), "\1a\2日本\n\3");
    expect_same_in_pieces(text, random);
  }
}

TEST(XmlParser, TakesEachConstructAcrossTheEndOfABlock) {
  const std::string start = std::string(kEveryDeclaration) + "<a>";
  for (std::size_t before = 0; before < kEveryConstruct.size() + 10; ++before) {
    const std::string text = start + std::string((1 << 16) - start.size() - before, 'x');
    const std::string sound = std::string(text).append(kEveryConstruct).append("</a>");
    EXPECT_TRUE(our_content(sound) && our_content(sound) == libxml2_content(sound));
    EXPECT_FALSE(our_content(text + "]]></a>"));
  }
  EXPECT_TRUE(our_content("<a><!--" + std::string(300'000, '<') + "--></a>"));
}

TEST(XmlParser, SaysTheSameOnTheConformanceSuiteInPieces) {
  const char* corpus = std::getenv("HEDGEROW_CORPUS");
  const char* suite = std::getenv("HEDGEROW_XMLCONF");
  if (corpus == nullptr || suite == nullptr)
    GTEST_SKIP() << "HEDGEROW_CORPUS or HEDGEROW_XMLCONF is not set";
  std::mt19937 random(4);
  std::ifstream table(std::string(corpus) + "/xml/xmlconf.tsv");
  std::string row;
  std::getline(table, row);
  std::size_t rows = 0;
  for (; std::getline(table, row) && !HasFailure(); ++rows) {
    const std::string path = std::string(suite).append("/").append(xml::tokens_of(row, "\t").at(1));
    std::string text = read_bytes(path);
    expect_same_in_pieces(text, random, path, suite);
    const std::size_t after_declaration = text.starts_with("<?xml ") ? text.find('>') + 1 : 0;
    if (text.starts_with('<') && text.find('\0') == std::string::npos)
      expect_same_in_pieces(text.insert(after_declaration, past_the_look_ahead("")), random, path,
                            suite);
  }
  EXPECT_GT(rows, 1000U);
}

}  // namespace
}  // namespace hedgerow::reference
