#include "schema/words/word_inclusion.hpp"

#include <map>

#include "reference/support.hpp"
#include "written_patterns.hpp"

namespace hedgerow::reference {
namespace {

using schema::ContentWord;
using schema::kUnbounded;
using schema::Patterns;

// Changes one part, or puts it in another order or under another operator.
void mutate_pattern(Dice& dice, WrittenPattern& pattern, bool repeated = false) {
  if (!pattern.parts.empty() && dice.chance(0.7)) {
    mutate_pattern(dice, pattern.parts[dice.below(count(pattern.parts))],
                   repeated || pattern.shape == '*');
  } else if (pattern.shape == '*') {
    pattern.least = dice.below(3);
    pattern.most = dice.chance(0.3) ? kUnbounded : pattern.least + dice.below(3);
  } else if (!pattern.parts.empty() && dice.chance(0.4)) {
    std::swap(pattern.parts[0], pattern.parts[1]);
  } else if (!pattern.parts.empty() && !repeated) {
    pattern.shape = std::string_view("|,&")[dice.below(3)];
  } else {
    pattern = {'|', {pattern, random_pattern(dice, "abc((XYZ", dice.below(2), true, !repeated)}};
  }
}

// Y and Z are letters of one name.
class RandomContents {
 public:
  RandomContents() {
    for (const char item : {'a', 'b', 'c'}) leaves_[item] = inclusion_.add_child(1);
    for (const char item : {'X', 'Y', 'Z'})
      leaves_[item] = inclusion_.add_attribute(item == 'X' ? 0 : 1, 1);
    std::vector<std::string> children{""};
    for (std::size_t at = 0; children[at].size() < 4; ++at) {
      for (const char child : {'a', 'b', 'c'}) children.push_back(children[at] + child);
    }
    for (const std::string attributes : {"", "X", "Y", "Z", "XY", "XZ"}) {
      for (const std::string& content : children) {
        if (attributes.size() + content.size() <= 4) short_words_.push_back(attributes + content);
      }
    }
  }

  bool checked_inclusion(const WrittenPattern& left, const WrittenPattern& right) {
    const auto leaf = [&](char item) { return leaves_.at(item); };
    const Id ours = stored(inclusion_.patterns(), left, leaf);
    const Id theirs = stored(inclusion_.patterns(), right, leaf);
    const schema::WordDifference& difference = inclusion_.outside(ours, theirs);
    EXPECT_EQ(difference.doubt, "");
    for (const ContentWord& word : difference.words) {
      const std::string items = spelled(word);
      EXPECT_TRUE(inclusion_.matches(ours, word) && !inclusion_.matches(theirs, word)) << items;
      EXPECT_TRUE(items.size() > 6 || (matches_items(left, items) && !matches_items(right, items)))
          << items;
    }
    if (!difference.words.empty()) return false;
    for (const std::string& items : short_words_)
      EXPECT_TRUE(!matches_items(left, items) || matches_items(right, items)) << items;
    return true;
  }

 private:
  [[nodiscard]] std::string spelled(const ContentWord& word) const {
    std::string items;
    for (const Id letter : word) {
      for (const auto& [item, leaf] : leaves_) items.append(leaf == letter ? 1 : 0, item);
    }
    return items;
  }

  Budget budget_;
  schema::WordInclusion inclusion_{budget_};
  std::map<char, Id> leaves_;
  std::vector<std::string> short_words_;
};

TEST(WordInclusion, AgreesWithTheDefinitionOnRandomPairs) {
  RandomContents contents;
  BothAnswers seen(0.25);
  for (std::uint64_t seed = 0; seed < 1000 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const std::string_view leaves = std::array{"aabbc(", "aabbc(XYZ", "ab(XXYZ"}[seed % 3];
    const WrittenPattern left = random_pattern(dice, leaves, 2 + dice.below(3));
    WrittenPattern right = dice.chance(0.2) ? random_pattern(dice, leaves, 3) : left;
    for (Id changes = 1 + dice.below(2); changes > 0; --changes) mutate_pattern(dice, right);
    if (dice.chance(0.2)) {
      right = {'|', {right, left}};
      mutate_pattern(dice, right.parts[1]);
    }
    seen(contents.checked_inclusion(left, right));
    seen(contents.checked_inclusion(right, left));
  }
}

class LargeContents : public testing::Test {
 protected:
  using Ids = std::vector<Id>;

  Ids children(Id number) {
    Ids letters(number);
    for (Id& letter : letters) letter = inclusion.add_child(1);
    return letters;
  }
  Ids attributes(Id number) {
    Ids letters(number);
    for (Id& letter : letters) letter = inclusion.add_attribute(names++, 1);
    return letters;
  }
  Ids optional(Ids parts) {
    for (Id& part : parts) part = p.optional(part);
    return parts;
  }
  Id record(const Ids& letters) { return p.sequence(optional(letters)); }
  Id star(Id inner) { return p.repeat(inner, 0, kUnbounded); }
  static Ids slice(const Ids& all, Id from, Id to) {
    return {all.begin() + from, all.begin() + to};
  }

  // The lengths of the counterexamples, which are replayed.
  Ids lengths(Id left, Id right, std::uint64_t most_work = 100'000) {
    const std::uint64_t before = budget.work();
    const schema::WordDifference& difference = inclusion.outside(left, right);
    EXPECT_LE(budget.work() - before, most_work);
    EXPECT_EQ(difference.doubt, "");
    Ids all;
    for (const ContentWord& word : difference.words) {
      EXPECT_TRUE(inclusion.matches(left, word) && !inclusion.matches(right, word));
      all.push_back(count(word));
    }
    return all;
  }

  Budget budget;
  schema::WordInclusion inclusion{budget};
  Patterns& p = inclusion.patterns();
  Id names = 0;
};

TEST_F(LargeContents, EachChangeInARecordHasItsWord) {
  const Ids all = attributes(100);
  const Ids inline_children = children(300);
  const Id left = p.group(record(all), star(p.choice(inline_children)));
  Ids fewer = optional(slice(all, 2, 100));
  fewer[0] = all[2];
  const Id right = p.group(star(p.choice(slice(inline_children, 3, 300))), p.interleave(fewer));
  EXPECT_EQ(lengths(left, right, 20'000), (Ids{0, 2, 2, 2, 2, 2}));
  EXPECT_EQ(lengths(right, left, 5000), Ids{});
  EXPECT_EQ(lengths(left, Patterns::kEmpty).size(), 200);
}

TEST_F(LargeContents, EachChangeInASequenceHasItsWord) {
  const Ids all = children(60);
  Ids changed = optional(all);
  changed[10] = all[10];
  changed[20] = all[20];
  std::swap(changed[40], changed[41]);
  // Each word has one fault only.
  EXPECT_EQ(lengths(record(all), p.sequence(changed)), (Ids{1, 1, 4}));
  changed = all;
  changed[10] = p.optional(all[10]);
  changed[20] = star(all[20]);
  EXPECT_EQ(lengths(p.sequence(changed), p.sequence(all)), (Ids{59, 59, 61}));
}

TEST_F(LargeContents, InterleavesAreNotExpanded) {
  const Ids all = children(42);
  const Id strict = p.interleave(all);
  const Id loose = p.interleave(optional(all));
  EXPECT_EQ(lengths(strict, loose), Ids{});
  EXPECT_EQ(lengths(p.sequence(all), strict), Ids{});
  EXPECT_EQ(lengths(strict, p.sequence(all)).back(), 42);
  EXPECT_EQ(lengths(loose, star(p.choice(all))), Ids{});
  EXPECT_EQ(lengths(star(p.choice(all)), loose), Ids(42, 2));
  EXPECT_FALSE(lengths(loose, p.optional(strict), 1'000'000).empty());
  EXPECT_EQ(lengths(star(strict), star(p.interleave(strict, p.optional(all[0])))), Ids{});
  const Id mark = children(1)[0];
  const auto twice = [&](Id part) { return p.sequence(Ids{part, mark, part}); };
  EXPECT_EQ(lengths(twice(strict), twice(loose)), Ids{});
  EXPECT_FALSE(lengths(twice(loose), twice(strict), 1'000'000).empty());
  const Id rest = p.interleave(optional(slice(all, 2, 42)));
  const Id either =
      p.choice(p.interleave(all[0], rest), p.interleave(all[1], star(p.choice(slice(all, 2, 42)))));
  EXPECT_EQ(lengths(p.interleave(p.choice(all[0], all[1]), rest), either), Ids{});
}

TEST_F(LargeContents, AttributesMayDecideTheRest) {
  const Ids common = attributes(60);
  const Id type = names++;
  Ids kinds;
  Ids narrow;
  Ids wide;
  for (Id kind = 0; kind < 20; ++kind) {
    kinds.push_back(inclusion.add_attribute(type, 1));
    const Id own = record(attributes(10));
    const Ids content = children(10);
    narrow.push_back(p.sequence(
        Ids{kinds[kind], own, record(slice(common, kind, 60)), p.interleave(optional(content))}));
    wide.push_back(p.sequence(
        Ids{record(slice(common, kind / 2, 60)), star(p.choice(content)), own, kinds[kind]}));
  }
  EXPECT_EQ(lengths(p.choice(narrow), p.choice(wide), 300'000), Ids{});
  EXPECT_FALSE(lengths(p.choice(wide), p.choice(narrow), 1'000'000).empty());
  const Id any_kind = p.group(p.choice(kinds), record(slice(common, 20, 60)));
  EXPECT_EQ(lengths(any_kind, p.choice(narrow)), Ids{});
  EXPECT_EQ(lengths(record(common), p.repeat(p.choice(common), 1, kUnbounded)), Ids{0});
}

TEST_F(LargeContents, CountersAreNotUnrolled) {
  constexpr Id kHuge = 999'999'999;
  const Id a = inclusion.add_child(1);
  const Id b = inclusion.add_child(1);
  const Id pair = p.group(a, b);
  EXPECT_EQ(lengths(p.repeat(a, 1, 5001), p.repeat(a, 2, 5000)), (Ids{1, 5001}));
  EXPECT_EQ(lengths(p.repeat(pair, 2, kHuge - 1), p.repeat(p.group(a, star(b)), 1, kHuge)), Ids{});
  EXPECT_EQ(lengths(p.repeat(p.repeat(a, 1, 1000), 1, 1000), p.repeat(a, 1, 1'000'000)), Ids{});
  EXPECT_EQ(lengths(p.repeat(pair, 0, kHuge), p.repeat(pair, 0, 5)), Ids{12});
  EXPECT_EQ(lengths(p.repeat(pair, 1, kHuge), p.sequence(Ids{a, star(p.group(b, a)), b})), Ids{});
  const auto nested = [&](Id most) { return p.repeat(p.group(p.repeat(a, 1, most), b), 1, kHuge); };
  EXPECT_EQ(lengths(nested(4999), nested(5000)), Ids{});
  EXPECT_EQ(lengths(nested(5000), nested(4999), 1'000'000).front(), 5001);
  const schema::WordDifference& far = inclusion.outside(star(a), p.repeat(a, 0, kHuge));
  EXPECT_TRUE(far.words.empty());
  EXPECT_NE(far.doubt.find("a million"), std::string::npos);
}

TEST_F(LargeContents, AHardPairEndsInADoubt) {
  const Ids letters = children(2);
  const Id any = p.choice(letters);
  const auto far_from_end = [&](Id letter) {
    return p.sequence(Ids{star(any), letter, p.sequence(Ids(40, any))});
  };
  const schema::WordDifference& difference = inclusion.outside(
      far_from_end(any),
      p.choice(far_from_end(letters[0]), p.group(far_from_end(letters[1]), star(letters[0]))));
  EXPECT_TRUE(difference.words.empty());
  EXPECT_NE(difference.doubt, "");
  EXPECT_LT(budget.work(), 20'000'000);
}

TEST_F(LargeContents, WordsAreCheap) {
  const Id dear = inclusion.add_child(100);
  const Ids cheap = children(3);
  const Id start = p.choice(dear, p.group(cheap[0], cheap[1]));
  EXPECT_EQ(inclusion.outside(p.group(start, p.optional(cheap[2])), start).words,
            std::vector<ContentWord>{cheap});
}

}  // namespace
}  // namespace hedgerow::reference
