#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <set>
#include <thread>

#include "core/dice.hpp"
#include "schema/datatypes/regex_matcher.hpp"

namespace hedgerow::schema {
namespace {

bool pattern_matches(std::string_view pattern, std::string_view text) {
  return RegexMatcher(parse_regex(pattern, {})).matches(text);
}

std::string pattern_error(std::string_view pattern) {
  try {
    parse_regex(pattern, {});
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

// A pattern with its language, cut off at kLongest letters and made from the definition.
struct NaivePattern {
  static constexpr std::size_t kLongest = 7;
  using Words = std::set<std::string>;

  std::string source;
  Words words;

  static Words product(const Words& left, const Words& right) {
    Words both;
    for (const std::string& u : left) {
      for (const std::string& v : right) {
        if (u.size() + v.size() <= kLongest) both.insert(u + v);
      }
    }
    return both;
  }

  [[nodiscard]] NaivePattern repeated(const std::string& quantifier, Id min, Id max) const {
    NaivePattern result{"(" + source + ")" + quantifier, {}};
    Words power{""};
    for (Id times = 0; times <= max; ++times, power = product(power, words)) {
      if (times >= min) result.words.insert(power.begin(), power.end());
    }
    return result;
  }

  static NaivePattern random(Dice& dice, int depth) {
    if (depth == 0) {
      const std::vector<NaivePattern> leaves{{"a", {"a"}},         {"b", {"b"}},
                                             {".", {"a", "b"}},    {"[^a]", {"b"}},
                                             {"[a-c-[b]]", {"a"}}, {"", {""}}};
      return leaves[dice.below(6)];
    }
    NaivePattern left = random(dice, depth - 1);
    const Id kind = dice.below(10);
    if (kind < 5) {
      const NaivePattern right = random(dice, depth - 1);
      if (kind < 3) return {left.source + right.source, product(left.words, right.words)};
      left.words.insert(right.words.begin(), right.words.end());
      return {"(" + left.source + "|" + right.source + ")", left.words};
    }
    const Id min = dice.below(4);
    const Id max = min + dice.below(3);
    const std::string start = "{" + std::to_string(min) + ",";
    if (kind == 5) return left.repeated(min % 2 == 0 ? "*" : "+", min % 2, kLongest);
    if (kind == 6) return left.repeated(start + "}", min, kLongest);
    if (kind == 7) return left.repeated("?", 0, 1);
    return left.repeated(start + std::to_string(max) + "}", min, max);
  }
};

TEST(Regex, AgreesWithTheDefinitionWithAndWithoutItsCache) {
  const NaivePattern::Words texts = NaivePattern{"", {"a", "b"}}.repeated("", 0, 7).words;
  Dice dice(1);
  std::array<int, 2> answers{};
  for (int round = 0; round < 400; ++round) {
    const NaivePattern pattern = NaivePattern::random(dice, 2 + round % 4);
    const RegexMatcher cached(parse_regex(pattern.source, {}));
    const RegexMatcher cramped(parse_regex(pattern.source, {}), 400);
    for (const std::string& text : texts) {
      const bool expected = pattern.words.contains(text);
      ++answers[expected ? 1 : 0];
      ASSERT_EQ(cached.matches(text), expected) << pattern.source << " on " << text;
      ASSERT_EQ(cramped.matches(text), expected) << pattern.source << " on " << text;
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 5000);
}

TEST(Regex, KnowsClassesCategoriesAndBlocks) {
  const std::vector<std::array<const char*, 3>> cases{
      {"\\d", "٣", "x"},        {"\\w", "é", "_"},          {"\\s", "\t", "\u00A0"},
      {"\\i\\c*", "é-1", "-é"}, {"\\p{Lu}", "Ж", "ж"},      {"\\P{L}", "1", "𐌰"},
      {".", "𐌰", "\n"},         {"\\p{IsGreek}", "λ", "l"}, {"\\p{IsGothic}", "𐌰", "g"},
      {"^a$", "^a$", "a"},      {"[^a-c-[x]]", "y", "x"},   {"[a-z-[b-y-[m]]]", "m", "n"},
      {"[-a]", "-", "b"},       {"[a-]", "-", "b"},         {"[a-z--[b-z]]", "-", "b"},
      {"[\\--/]", ".", ","},    {"\\p{Cn}", "\u0378", "a"}, {"[\\d-]", "-", "a"}};
  for (const auto& [pattern, yes, no] : cases) {
    EXPECT_TRUE(pattern_matches(pattern, yes)) << pattern;
    EXPECT_FALSE(pattern_matches(pattern, no)) << pattern;
  }
}

TEST(Regex, RefusesWhatTheGrammarLacks) {
  for (const char* pattern :
       {"(",      "a)",      "[",       "[a",      "[a-",     "[]",       "[^]",
        "a]",     "*",       "a**",     "a*?",     "a{",      "a{1",      "a{,2}",
        "a{2,1}", "}",       "\\",      "\\b",     "\\1",     "\\$",      "(?:a)",
        "[b-a]",  "[a-c-e]", "[a-\\d]", "[\\d-a]", "[[a]]",   "[a-[b]c]", "[^-[a]]",
        "[+--]",  "\\p",     "\\p{L",   "\\p{}",   "\\p{Is}", "\\p{Cs}",  "\\p{Lux}"})
    EXPECT_NE(pattern_error(pattern), "") << pattern;
  EXPECT_THAT(pattern_error("é+\\/"), testing::EndsWith("backslash\n  é+\\/\n    ^"));
  EXPECT_THAT(pattern_error("\\p{IsBasicLatn}"), testing::HasSubstr("IsBasicLatin"));
}

TEST(Regex, CountsWithoutUnrolling) {
  const std::string text(100'000, 'a');
  EXPECT_TRUE(pattern_matches("a{1,100000}", text));
  EXPECT_FALSE(pattern_matches("a{1,99999}", text));
  EXPECT_TRUE(pattern_matches("((a{1,100}){1,100}){1,10}", text));
  EXPECT_FALSE(pattern_matches("((a{1,100}){1,100}){1,9}", text));
  EXPECT_TRUE(pattern_matches("(a?){0,4000000000}", text));
  EXPECT_FALSE(pattern_matches("(a|aa)*(a*)*b", text));
}

TEST(Regex, HasLimits) {
  EXPECT_TRUE(pattern_matches(std::string(200, '(') + "a" + std::string(200, ')'), "a"));
  EXPECT_THROW(parse_regex(std::string(201, '('), {}), LimitReached);
  EXPECT_THROW(parse_regex("(a{2000}){2000}", {}), LimitReached);
}

TEST(Regex, IsSharedBetweenThreads) {
  const RegexMatcher matcher(parse_regex("[ab]*a[ab]{12}", {}), 100'000);
  const auto work = [&](std::uint64_t seed) {
    Dice dice(seed);
    for (int round = 0; round < 500; ++round) {
      std::string text(20, 'a');
      for (char& c : text) c = dice.chance(0.5) ? 'a' : 'b';
      EXPECT_EQ(matcher.matches(text), text[7] == 'a') << text;
    }
  };
  std::thread other(work, 1);
  work(2);
  other.join();
}

}  // namespace
}  // namespace hedgerow::schema
