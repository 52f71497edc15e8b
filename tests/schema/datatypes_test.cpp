#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "schema/datatypes/datatype.hpp"
#include "xml/events/characters.hpp"

namespace hedgerow::schema {
namespace {

// `steps` is a built-in type and its restrictions: "int / minInclusive=1 maxInclusive=9! / ...",
// where "!" fixes a facet.
DatatypePtr derived_type(std::string_view steps,
                         Datatype::Dialect dialect = Datatype::Dialect::Xsd) {
  DatatypePtr type;
  for (const std::string_view step : xml::tokens_of(steps, "/")) {
    if (!type) {
      type = Datatype::built_in(xml::trimmed(step));
      continue;
    }
    std::vector<Facet> facets;
    for (std::string_view facet : xml::tokens_of(step)) {
      const bool is_fixed = facet.ends_with('!');
      if (is_fixed) facet.remove_suffix(1);
      const std::size_t sign = facet.find('=');
      facets.push_back(
          {std::string(facet.substr(0, sign)), std::string(facet.substr(sign + 1)), is_fixed});
    }
    type = Datatype::restriction(type, facets, dialect, "", {});
  }
  return type;
}

std::string value_key(const DatatypePtr& type, std::string_view text) {
  std::string key;
  EXPECT_TRUE(type->key_of(text, {}, key)) << text;
  return key;
}

TEST(Datatypes, AcceptTheirValuesAndNoOthers) {
  // A type, texts that it accepts, and texts that it does not.
  const std::vector<std::array<const char*, 3>> cases{
      {"boolean", "true| 0\n", "TRUE|00| "},
      {"decimal", "1.|.5|-0|+12345678901234567890123.4", ".|1e3|1 2|+-1| "},
      {"byte", "-128|+0127", "128|-129|1.0"},
      {"unsignedLong", "18446744073709551615|-0", "18446744073709551616|-1"},
      {"double", "INF|-INF|NaN|1.e-3|1E999", "+INF|nan|1e|e1|1e1.0|0x1"},
      {"duration", "P1Y|-PT1.5S|P1M1DT1M|P99999999999999999999D",
       "P|PT|P1YT|P1S|P1M1Y|P1.5D|PT1.S|P-1Y"},
      {"dateTime", "2000-02-29T24:00:00|-0001-02-29T00:00:00.1+14:00|12345-01-01T00:00:00Z",
       "1900-02-29T00:00:00|0000-01-01T00:00:00|02000-01-01T00:00:00|2000-01-01T24:00:01|"
       "2000-01-01T00:00:60|2000-01-01T00:00:00+14:01|2000-01-01"},
      {"date", "2001-12-31-05:00|10000000000000000000-02-29",
       "2001-04-31|2001-1-1|10000000000000000100-02-29"},
      {"time / minInclusive=08:00:00 maxInclusive=24:00:00", "23:59:59|24:00:00", "00:00:00"},
      {"gYear", "2001-05:00", "01|2001-05"},
      {"gMonthDay", "--02-29", "--02-30"},
      {"gDay", "---31Z", "---32|--31"},
      {"gMonth", "--12|--12-01:00", "--12--|--13"},
      {"hexBinary / length=2", "0aFf", "0a|0aF|0a Ff|0g00"},
      {"base64Binary / maxLength=2", "BA==|B B\nA =| ", "BB==|BBB=|AAAA|A===|AA=A|A"},
      {"anyURI", "a b|http://é/%4a#x|a/b:c| ", "%4|%zz|a#b#c|:a|1:a"},
      {"QName / length=1", "abc|xml:lang", "p:a|:a|a:|xml:1|a b"},
      {"language", "en|de-CH-1996", "en-|1a|abcdefghi|en--a"},
      {"NCName", " é1 ", "a:b|1a"},
      {"NMTOKENS / maxLength=2", "1| a\n b ", " |a b c|a,b"},
      {"string / length=2", "é𐌰|  ", "é|abc"},
      {"token / length=3", " a \t b |abc\n", "a  "},
      {"normalizedString / pattern=a\\s\\s", "a\t\n", "a\t"},
      {"token / enumeration=a enumeration=bc", " a|bc", "b| "},
      {"decimal / enumeration=1.0", "+01", "1.01"},
      {"decimal / totalDigits=3 fractionDigits=2", "001.2300|999", "1000|0.001|12.34"},
      {"decimal / minExclusive=-1.5 maxInclusive=0.25", "-1.49|0.250", "-1.5|0.2501|-10"},
      {"float / maxInclusive=16777216", "16777217|-INF", "16777218|NaN|INF"},
      {"double / maxInclusive=16777216", "1.6777216e7", "16777217"},
      {"duration / maxInclusive=P1M", "P27D|P1M|-P1Y", "P28D|P31D|P32D"},
      {"duration / minExclusive=-P1M", "-P27D|PT0S", "-P30D|-P1M"},
      {"dateTime / maxInclusive=2000-01-02T00:00:00Z",
       "2000-01-02T01:00:00+01:00|2000-01-01T09:59:59",
       "2000-01-01T10:00:00|2000-01-02T00:00:00.001Z"},
      {"string / pattern=a. pattern=b. / pattern=.c", "ac|bc", "cc|ab"}};
  for (const auto& [steps, accepted, refused] : cases) {
    const DatatypePtr type = derived_type(steps);
    for (const std::string_view text : xml::tokens_of(accepted, "|"))
      EXPECT_TRUE(type->accepts(text, {})) << steps << ": " << text;
    for (const std::string_view text : xml::tokens_of(refused, "|"))
      EXPECT_FALSE(type->accepts(text, {})) << steps << ": " << text;
  }
}

TEST(Datatypes, GiveEqualKeysToEqualValuesOnly) {
  // Each row is one value, as pairs of a type and a text.
  const std::vector<std::vector<std::pair<const char*, const char*>>> values{
      {{"decimal", "1.0"}, {"byte", "+1"}},
      {{"decimal", "10"}},
      {{"string", "1"}, {"token", " 1 "}},
      {{"anyURI", "1"}},
      {{"boolean", "1"}, {"boolean", "true"}},
      {{"float", "1"}, {"float", "0.1e1"}},
      {{"double", "1"}},
      {{"double", "0"}, {"double", "-0"}},
      {{"double", "NaN"}, {"double", " NaN"}},
      {{"hexBinary", "0a"}, {"hexBinary", "0A"}},
      {{"duration", "P1Y1D"}, {"duration", "P12MT24H"}},
      {{"dateTime", "1999-12-31T24:00:00Z"}, {"dateTime", "2000-01-01T01:00:00.0+01:00"}},
      {{"dateTime", "2000-01-01T00:00:00"}},
      {{"time", "00:30:00+01:00"}, {"time", "23:30:00Z"}},
      {{"NMTOKENS", "a b"}, {"IDREFS", " a\nb"}},
      {{"NMTOKENS", "ab"}}};
  std::set<std::string> keys;
  for (const auto& row : values) {
    const std::string key = value_key(derived_type(row[0].first), row[0].second);
    EXPECT_TRUE(keys.insert(key).second) << row[0].first << " " << row[0].second;
    for (const auto& [type, text] : row)
      EXPECT_EQ(value_key(derived_type(type), text), key) << text;
  }
  EXPECT_THROW(value_key(derived_type("gYear"), "1000000000000000"), LimitReached);
}

TEST(Datatypes, RefuseIncorrectRestrictions) {
  for (const char* steps : {"string / size=1",
                            "string / maxInclusive=a",
                            "int / length=1",
                            "boolean / enumeration=true",
                            "float / totalDigits=1",
                            "anySimpleType / pattern=a",
                            "string / length=-1",
                            "string / length=1 length=1",
                            "string / length=2 minLength=1",
                            "string / length=2 / maxLength=2",
                            "string / length=2 / length=1",
                            "string / minLength=2 maxLength=1",
                            "string / maxLength=2 / maxLength=3",
                            "string / maxLength=2! / maxLength=1",
                            "NMTOKENS / minLength=0",
                            "token / whiteSpace=replace",
                            "string / whiteSpace=trim",
                            "decimal / totalDigits=0",
                            "decimal / fractionDigits=2 totalDigits=1",
                            "integer / fractionDigits=1",
                            "byte / maxInclusive=128",
                            "int / minInclusive=1.5",
                            "int / minInclusive=2 maxInclusive=1",
                            "int / minInclusive=1 maxExclusive=1",
                            "int / minInclusive=1 minExclusive=0",
                            "int / maxExclusive=5 / maxInclusive=5",
                            "positiveInteger / maxExclusive=1",
                            "int / minInclusive=1! / minInclusive=2",
                            "int / enumeration=a",
                            "int / enumeration=1 / enumeration=2",
                            "QName / enumeration=p:a"})
    EXPECT_THROW(derived_type(steps), Error) << steps;
  for (const char* steps :
       {"NMTOKENS / length=5 minLength=1", "string / minLength=1 / length=2",
        "int / whiteSpace=collapse", "int / maxExclusive=5 / maxExclusive=5",
        "int / minInclusive=1! / minInclusive=01", "int / minExclusive=5 maxExclusive=5"}) {
    EXPECT_NO_THROW(derived_type(steps)) << steps;
  }
}

TEST(Datatypes, FollowRelaxNgInItsDialect) {
  const DatatypePtr type =
      derived_type("string / pattern=a. pattern=.b", Datatype::Dialect::RelaxNg);
  EXPECT_TRUE(type->accepts("ab", {}));
  EXPECT_FALSE(type->accepts("aa", {}));
  EXPECT_THROW(derived_type("string / enumeration=a", Datatype::Dialect::RelaxNg), Error);
}

TEST(Datatypes, TakeTheFirstMemberOfAUnion) {
  const DatatypePtr either =
      Datatype::union_of({derived_type("int"), derived_type("IDREF")}, "", {});
  const DatatypePtr list = Datatype::list_of(either, "", {});
  EXPECT_EQ(value_key(either, "01"), value_key(derived_type("decimal"), "1"));
  EXPECT_EQ(value_key(list, "01 a"), value_key(list, "1  a"));
  EXPECT_FALSE(list->accepts("1 1.5", {}));
  std::vector<IdToken> tokens;
  list->add_id_tokens("1 a 2", {}, tokens);
  ASSERT_EQ(tokens.size(), 1);
  EXPECT_EQ(tokens[0].text, "a");
  EXPECT_FALSE(tokens[0].defines);
  EXPECT_THROW(Datatype::list_of(Datatype::union_of({list}, "", {}), "", {}), Error);
}

TEST(Datatypes, NameTheFacetThatATextBreaks) {
  const std::vector<Facet> facets{{"maxInclusive", "16"}};
  const DatatypePtr channel = Datatype::restriction(derived_type("positiveInteger"), facets,
                                                    Datatype::Dialect::Xsd, "midi-16", {});
  EXPECT_EQ(channel->description(), "an integer from 1 to 16");
  EXPECT_EQ(channel->fault_in("17", {}), "expected an integer of at most 16 (midi-16)");
  EXPECT_THAT(Datatype::list_of(channel, "", {})->fault_in("1 x", {}),
              testing::EndsWith("an integer (midi-16) as item 2 of the list, not \"x\""));
  EXPECT_EQ(derived_type("token / enumeration=yes enumeration=no")->fault_in("x", {}),
            "expected \"yes\" or \"no\"");
  EXPECT_EQ(derived_type("token / pattern=\\d+")->fault_in("x", {}),
            "expected text that matches the pattern \"\\d+\"");
}

}  // namespace
}  // namespace hedgerow::schema
