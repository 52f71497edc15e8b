#include "schema/grammar/derivatives.hpp"

#include "core/dice.hpp"
#include "reference/support.hpp"
#include "schema/grammar/name_class.hpp"
#include "written_patterns.hpp"

namespace hedgerow::reference {
namespace {

using schema::Patterns;

Id leaf_for(Patterns& patterns, char item) {
  const Id id = static_cast<unsigned char>(item);
  return item >= 'a' ? patterns.element(id) : patterns.attribute(id, Patterns::kText);
}

TEST(Derivatives, AgreeWithTheDefinitionOnAllShortContents) {
  std::vector<std::string> children{""};
  for (std::size_t at = 0; children[at].size() < 4; ++at) {
    for (const char child : {'a', 'b'}) children.push_back(children[at] + child);
  }
  BothAnswers seen(0.04);
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    Dice dice(seed);
    const WrittenPattern written = random_pattern(dice, "aabb(XY", 3);
    Patterns patterns;
    schema::Derivatives derivatives(patterns);
    const Id whole = stored(patterns, written, [&](char item) { return leaf_for(patterns, item); });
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
