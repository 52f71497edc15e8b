// Sampling and comparing values. The reference is the validator's test of one string.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>

#include "schema/grammars.hpp"
#include "schema/random_values.hpp"
#include "schema/values/string_sets.hpp"
#include "schema/values/value_inclusion.hpp"
#include "schema/values/value_sampler.hpp"

namespace hedgerow::schema {
namespace {

using reference::RandomValues;

struct ValueSide {
  explicit ValueSide(Grammar made = Grammar(Language::RelaxNg)) : grammar(std::move(made)) {}
  // From a pattern in the compact syntax of RELAX NG.
  explicit ValueSide(const std::string& text)
      : ValueSide(reference::relax_ng_of("namespace n = 'urn:n' element e { " + text + " }")) {
    pattern = grammar.elements[0].content;
  }

  bool has(const SampleValue& value) { return lexical::matches(open, pattern, value) == true; }

  Grammar grammar;
  Budget budget;
  OpenGrammar open{grammar};
  ValueSampler sampler{open, budget};
  Id pattern = kNone;
};

ValueDifference values_outside(ValueSide& left, ValueSide& right) {
  return ValueInclusion(left.open, right.open, left.budget)
      .outside(left.pattern, std::array{right.pattern});
}

// "yes", "unknown", or the witnesses in brackets.
std::string value_verdict(const std::string& left_text, const std::string& right_text) {
  ValueSide left(left_text);
  ValueSide right(right_text);
  const ValueDifference difference = values_outside(left, right);
  std::string verdict;
  for (const SampleValue& value : difference.values) verdict += "[" + value.text + "]";
  return !verdict.empty() ? verdict : difference.doubt.empty() ? "yes" : "unknown";
}

// All short strings, samples of both sides, and those samples with one character changed.
std::vector<SampleValue> trial_values(ValueSide& left, ValueSide& right, Dice& dice) {
  std::vector<SampleValue> values{SampleValue("")};
  for (std::size_t at = 0; values[at].text.size() < 3; ++at) {
    for (const char c : std::string_view("a01 .-\t")) values.emplace_back(values[at].text + c);
  }
  constexpr std::string_view kEdits = "012349 .-+:%#=EZTA";
  for (int round = 0; round < 24; ++round) {
    ValueSide& side = round % 3 == 0 ? right : left;
    std::optional<SampleValue> value = side.sampler.random(side.pattern, dice);
    if (!value) continue;
    EXPECT_TRUE(side.has(*value)) << value->text;
    values.push_back(*value);
    if (std::ranges::any_of(value->text, [](char c) { return (c & 0x80) != 0; })) continue;
    for (int edit = 0; edit < 4; ++edit) {
      values.push_back(*value);
      values.back().text.replace(dice.below(count(value->text) + 1), dice.below(2), 1,
                                 kEdits[dice.below(count(kEdits))]);
    }
  }
  return values;
}

void expect_estimates_hold(ValueSide& side, const std::vector<SampleValue>& values) {
  lexical::Expressions expressions;
  lexical::StringSets sets(side.open, expressions);
  expressions.allow_steps(lexical::Expressions::kMany);
  for (const SampleValue& value : values) {
    const std::optional<bool> is_member = lexical::matches(side.open, side.pattern, value);
    if (!is_member) continue;
    Id rest =
        sets.of(side.pattern, *is_member ? lexical::Estimate::Superset : lexical::Estimate::Subset);
    for (std::string_view text = value.text; !text.empty();
         text.remove_prefix(xml::character_size(text)))
      rest = expressions.derivative(rest, xml::first_character(text));
    ASSERT_EQ(expressions.is_nullable(rest), *is_member) << '"' << value.text << '"';
    if (*is_member) {
      ASSERT_FALSE(side.sampler.is_empty(side.pattern));
    }
  }
}

TEST(ValueInclusion, AgreesWithTheValidatorOnRandomPatterns) {
  constexpr Id kPairs = 900;
  Id included = 0;
  Id doubts = 0;
  for (Id seed = 0; seed < kPairs; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    ValueSide left;
    ValueSide right;
    left.pattern = RandomValues(left.grammar, dice, seed % RandomValues::kFamilies).pattern();
    RandomValues others(right.grammar, dice, seed % RandomValues::kFamilies);
    right.pattern = others.pattern();
    if (dice.chance(0.5))
      right.pattern = right.open.patterns.choice(right.pattern, others.pattern());
    const std::vector<SampleValue> values = trial_values(left, right, dice);
    expect_estimates_hold(left, values);

    const ValueDifference difference = values_outside(left, right);
    for (const SampleValue& value : difference.values)
      EXPECT_TRUE(left.has(value) && !right.has(value)) << value.text;
    if (!difference.doubt.empty()) ++doubts;

    if (!difference.values.empty() || !difference.doubt.empty()) continue;
    ++included;
    for (const SampleValue& value : values) {
      ASSERT_FALSE(left.has(value) && lexical::matches(right.open, right.pattern, value) == false)
          << '"' << value.text << '"';
    }
  }
  std::cout << included << " of " << kPairs << " are included, and " << doubts << " are open\n";
  EXPECT_GT(included, kPairs / 6);
  EXPECT_LT(included, kPairs / 2);
  EXPECT_LT(doubts, kPairs / 50);
}

TEST(ValueInclusion, DecidesAllPairsOfBuiltInTypes) {
  ValueSide side;
  ValueInclusion inclusion(side.open, side.open, side.budget);
  const auto data = [&](std::string_view name) {
    return side.open.patterns.data(side.grammar.add(Datatype::built_in(name)));
  };
  for (const std::string_view left : Datatype::built_in_names()) {
    for (const std::string_view right : Datatype::built_in_names()) {
      const ValueDifference& difference = inclusion.outside(data(left), std::array{data(right)});
      EXPECT_EQ(difference.doubt, "") << left << " in " << right;
      if (Datatype::built_in(left)->derives_from(right)) {
        EXPECT_TRUE(difference.values.empty()) << left << " in " << right;
      }
    }
  }
}

TEST(ValueInclusion, GivesPlainWitnesses) {
  const std::vector<std::array<std::string, 3>> cases{
      {"xsd:int", "xsd:long", "yes"},
      {"xsd:long", "xsd:int", "[2147483648]"},
      {"xsd:int", "xsd:double", "yes"},
      {"xsd:int", "xsd:decimal {totalDigits='10'}", "yes"},
      {"xsd:int", "xsd:decimal {totalDigits='9'}", "[2147483647]"},
      {"xsd:integer {minExclusive='0'}", "xsd:positiveInteger", "yes"},
      {"xsd:byte", "xsd:negativeInteger | xsd:unsignedByte", "yes"},
      {"xsd:integer {minInclusive='0' maxInclusive='1'}", "xsd:boolean", "[01]"},
      {"xsd:decimal {fractionDigits='3'}", "xsd:decimal {fractionDigits='2'}", "[0.001]"},
      {"xsd:byte", "xsd:float {minInclusive='-128' maxExclusive='128'}", "yes"},
      {"xsd:double {minInclusive='0'}", "xsd:double {minExclusive='0'} | xsd:double '0'", "yes"},
      {"xsd:double {maxExclusive='2'}", "xsd:double {maxInclusive='1'}", "[1.5]"},
      {"xsd:date {minInclusive='2000-01-01'}", "xsd:date {minExclusive='1999-01-01'}", "yes"},
      {"xsd:date {maxInclusive='2030-01-01'}", "xsd:date {maxInclusive='2020-01-01'}",
       "[2030-01-01]"},
      {"xsd:duration {maxInclusive='P1M'}", "xsd:duration {maxInclusive='P31D'}", "[P1M]"},
      {"xsd:string {maxLength='4000'}", "xsd:token {maxLength='4000'}", "yes"},
      {"xsd:string {maxLength='4'}", "xsd:string {maxLength='3'}", "[aaaa]"},
      {"xsd:token {pattern='[a-z]+' maxLength='90000'}", "xsd:NCName {maxLength='90000'}", "yes"},
      {"xsd:string {pattern='[A-Z]{2,3}'}", "xsd:string {pattern='[A-Z]{2}'}", "[AAA]"},
      {R"(xsd:string {pattern='\d'})", "xsd:string {pattern='[0-9]'}", "[\u0663]"},
      {"xsd:string {pattern='.{1,64}@.{1,64}'}", "xsd:string {pattern='.{1,80}@.{1,80}'}", "yes"},
      {"xsd:gYear", "xsd:int", "[2001Z]"},
      {"xsd:time", "xsd:string {maxLength='16'}", "[12:00:00.000000000]"},
      {"xsd:date '2020-01-01'", "xsd:date {pattern='[^:Z]*'}", "yes"},
      {"'a' | 'b' | 'c'", "'b' | 'd'", "[a][c]"},
      {"'a' | 'b'", "xsd:NCName", "yes"},
      {"'a'", "string 'a'", "[a ]"},
      {"xsd:QName 'n:a'", "xsd:QName 'n:a' | xsd:QName 'b'", "yes"},
      {"xsd:QName 'n:a'", "xsd:QName 'a'", "[q1:a]"},
      {"xsd:NMTOKENS", "list { xsd:NMTOKEN+ }", "yes"},
      {"list { xsd:int, xsd:int? }", "list { xsd:long }", "[1 1]"},
      {"list { xsd:double {minInclusive='1'}+ }", "list { xsd:double {minInclusive='0.5'}* }",
       "yes"},
      {"list { xsd:date {minInclusive='2020-01-01'}+ }",
       "list { xsd:date {minInclusive='2021-01-01'}+ }", "[2020-01-01]"},
      {"xsd:NCName - ('a' | 'b')", "xsd:Name - 'a'", "yes"},
      {"xsd:NCName - 'a'", "xsd:Name - 'b'", "[b]"},
      {"empty", "string ''", "[ ]"},
  };
  for (const auto& [left, right, verdict] : cases)
    EXPECT_EQ(value_verdict(left, right), verdict) << left << " in " << right;
}

TEST(ValueInclusion, DoubtsWhenTheAutomatonIsTooLarge) {
  EXPECT_EQ(value_verdict("xsd:string {pattern='[ab]*a[ab]{40}'}",
                          "xsd:string {pattern='[abc]*a[abc]{40}'}"),
            "unknown");
}

TEST(ValueInclusion, FindsBlankStrings) {
  ValueSide side("xsd:string {minLength='2'}");
  ValueInclusion inclusion(side.open, side.open, side.budget);
  EXPECT_EQ(inclusion.blank_in(side.pattern).values.at(0).text, "  ");
  const ValueDifference& none =
      inclusion.blank_in(side.open.patterns.data(side.grammar.add(Datatype::built_in("date"))));
  EXPECT_TRUE(none.values.empty() && none.doubt.empty());
}

TEST(ValueSampler, CombinesPatternsWithOtherFacets) {
  for (const std::string text :
       {R"(xsd:int {pattern='\d*7' minInclusive='1000' maxInclusive='1010'})",
        "xsd:token {pattern='([A-Z] )+x' minLength='300'}",
        R"(xsd:double {pattern='\d+\.\d{3}' minExclusive='17' maxExclusive='18'})",
        "xsd:date {pattern='.*-15Z' minInclusive='2030-05-01' maxInclusive='2030-07-01'}",
        "list { xsd:date {minExclusive='2030-05-01'}, xsd:QName 'n:a' }"}) {
    ValueSide side(text);
    const SampleValue* value = side.sampler.simplest(side.pattern);
    EXPECT_TRUE(value != nullptr && side.has(*value)) << text;
  }
  ValueSide none("xsd:int {pattern='[0-9]' minInclusive='10'}");
  EXPECT_TRUE(none.sampler.is_empty(none.pattern));
}

TEST(ValueSampler, ListsDifferentValuesUntilThereAreNoMore) {
  const std::vector<std::pair<std::string, Id>> cases{{"xsd:boolean", 2},
                                                      {"'a' | 'b' | 'c'", 3},
                                                      {"xsd:byte", 256},
                                                      {"xsd:ID {pattern='[A-C][0-9]'}", 30},
                                                      {"xsd:ID {pattern='x[0-9]+'}", 300},
                                                      {"xsd:date", 300}};
  for (const auto& [text, size] : cases) {
    ValueSide side(text);
    std::set<std::string> keys;
    for (Id number = 0; number < 300; ++number) {
      const std::optional<SampleValue> value = side.sampler.distinct(side.pattern, number);
      if (!value) break;
      std::string key;
      EXPECT_TRUE(side.has(*value) && side.grammar.datatypes[0]->key_of(value->text, *value, key));
      EXPECT_TRUE(keys.insert(key).second) << value->text;
    }
    EXPECT_EQ(keys.size(), size) << text;
  }
}

}  // namespace
}  // namespace hedgerow::schema
