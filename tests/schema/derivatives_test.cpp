#include "schema/grammar/derivatives.hpp"

#include "core/dice.hpp"
#include "reference/support.hpp"
#include "schema/grammar/name_class.hpp"

namespace hedgerow::reference {
namespace {

using schema::Patterns;

// A pattern as it is written, over the elements a and b and the attributes X and Y.
struct WrittenPattern {
  char shape;
  std::vector<WrittenPattern> parts{};
  Id least = 0;
  Id most = 0;
};

// As in all three languages, a repeated attribute is in nothing but choices.
WrittenPattern random_pattern(Dice& dice, Id depth, bool repeated = false, bool attributes = true) {
  if (depth == 0) return {std::string_view("aabb()XY")[dice.below(attributes ? 8 : 5)]};
  WrittenPattern pattern{std::string_view("||,&**")[dice.below(6)]};
  attributes = attributes && (!repeated || pattern.shape == '|');
  repeated = repeated || pattern.shape == '*';
  pattern.parts.push_back(random_pattern(dice, depth - 1, repeated, attributes));
  if (pattern.shape != '*')
    pattern.parts.push_back(random_pattern(dice, dice.below(depth), repeated, attributes));
  pattern.least = dice.below(3);
  pattern.most = dice.chance(0.3) ? schema::kUnbounded : pattern.least + dice.below(3);
  return pattern;
}

// By the definition: attributes may go to either part, and children only as the operator says.
bool matches_items(const WrittenPattern& pattern, const std::string& items) {
  if (pattern.parts.empty())
    return pattern.shape == '(' || pattern.shape == ')' ? items.empty()
                                                        : items == std::string(1, pattern.shape);
  const WrittenPattern& first = pattern.parts[0];
  if (pattern.shape == '|')
    return matches_items(first, items) || matches_items(pattern.parts[1], items);
  if (pattern.shape == '*' && items.empty()) return pattern.least == 0 || matches_items(first, "");
  if (pattern.shape == '*' && pattern.most == 0) return false;
  const WrittenPattern second =
      pattern.shape != '*'
          ? pattern.parts[1]
          : WrittenPattern{'*', {first}, std::max(pattern.least, 1U) - 1, pattern.most - 1};
  for (unsigned to_first = pattern.shape == '*' ? 1 : 0; to_first < 1U << items.size();
       ++to_first) {
    std::array<std::string, 2> halves;
    bool in_order = true;
    for (std::size_t at = 0; at < items.size(); ++at) {
      const bool early = (to_first >> at & 1) != 0;
      if (early && items[at] >= 'a' && halves[1].find_first_of("ab") != std::string::npos)
        in_order = pattern.shape == '&';
      halves[early ? 0 : 1] += items[at];
    }
    if (in_order && matches_items(first, halves[0]) && matches_items(second, halves[1]))
      return true;
  }
  return false;
}

Id leaf_for(Patterns& patterns, char item) {
  const auto id = static_cast<Id>(item);
  return item >= 'a' ? patterns.element(id) : patterns.attribute(id, Patterns::kText);
}

Id stored(Patterns& patterns, const WrittenPattern& pattern) {
  if (pattern.parts.empty())
    return pattern.shape < 'A' ? Patterns::kEmpty : leaf_for(patterns, pattern.shape);
  const Id first = stored(patterns, pattern.parts[0]);
  if (pattern.shape == '*') return patterns.repeat(first, pattern.least, pattern.most);
  const Id second = stored(patterns, pattern.parts[1]);
  return pattern.shape == '|'   ? patterns.choice(first, second)
         : pattern.shape == ',' ? patterns.group(first, second)
                                : patterns.interleave(first, second);
}

TEST(Derivatives, AgreeWithTheDefinitionOnAllShortContents) {
  std::vector<std::string> children{""};
  for (std::size_t at = 0; children[at].size() < 4; ++at) {
    for (const char child : {'a', 'b'}) children.push_back(children[at] + child);
  }
  BothAnswers seen(0.04);
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const WrittenPattern written = random_pattern(dice, 3);
    Patterns patterns;
    schema::Derivatives derivatives(patterns);
    const Id whole = stored(patterns, written);
    for (const std::string attributes : {"", "X", "YX"}) {
      Id start = whole;
      for (const char item : attributes)
        start = derivatives.by(start, std::array{leaf_for(patterns, item)});
      start = derivatives.without_attributes(start);
      for (const std::string& content : children) {
        Id rest = start;
        for (const char item : content)
          rest = derivatives.by(rest, std::array{leaf_for(patterns, item)});
        ASSERT_EQ(patterns[rest].nullable, seen(matches_items(written, attributes + content)))
            << seed << ": " << attributes << content;
      }
    }
  }
}

TEST(Derivatives, NestedCountersStaySmall) {
  Patterns patterns;
  schema::Derivatives derivatives(patterns);
  const Id child = patterns.element(0);
  Id rest = patterns.repeat(patterns.repeat(child, 1, 1000), 1, 1000);
  for (int step = 0; step < 5000; ++step) rest = derivatives.by(rest, std::array{child});
  EXPECT_TRUE(patterns[rest].nullable);
  EXPECT_LT(patterns.weight(), 100'000);
}

TEST(NameClasses, AreSetsInANormalForm) {
  using schema::NameClass;
  std::vector<NameClass> classes{NameClass::anything(), NameClass::in_namespace(0),
                                 NameClass::in_namespace(1), NameClass::just({0, 0}),
                                 NameClass::of({{0, 1}, {1, 0}})};
  const auto members = [](const NameClass& names) {
    unsigned bits = 0;
    for (Id at = 0; at < 9; ++at) bits |= names.contains({at / 3, at % 3}) ? 1U << at : 0;
    return bits;
  };
  Dice dice(1);
  for (int round = 0; round < 300; ++round) {
    const NameClass first = classes[dice.below(count(classes))];
    const NameClass second = classes[dice.below(count(classes))];
    ASSERT_EQ(members(first | second), members(first) | members(second));
    ASSERT_EQ(members(first & second), members(first) & members(second));
    ASSERT_EQ(members(first - second), members(first) & ~members(second));
    ASSERT_EQ(first == second, members(first) == members(second));
    classes.insert(classes.end(), {first | second, first - second});
  }
}

}  // namespace
}  // namespace hedgerow::reference
