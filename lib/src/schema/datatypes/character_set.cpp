#include "schema/datatypes/character_set.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "schema/datatypes/unicode_tables.hpp"
#include "xml/events/name_ranges.hpp"

namespace hedgerow::schema {
namespace {

using Ranges = std::vector<CharacterSet::Range>;

// Where the table of XML Schema 1.0 differs from today's Unicode in a name or a range.
constexpr std::array<unicode::Block, 8> kSchemaBlocks{
    {{0x370, 0x3FF, "Greek"},
     {0x20D0, 0x20FF, "CombiningMarksforSymbols"},
     {0xE000, 0xF8FF, "PrivateUse"},
     {0xF0000, 0xFFFFD, "PrivateUse"},
     {0x100000, 0x10FFFD, "PrivateUse"},
     {0xFE70, 0xFEFE, "ArabicPresentationForms-B"},
     {0xFEFF, 0xFEFF, "Specials"},
     {0xFFF0, 0xFFFD, "Specials"}}};

Ranges block_ranges(std::span<const unicode::Block> blocks, std::string_view name) {
  Ranges ranges;
  for (const unicode::Block& block : blocks) {
    if (block.name == name) ranges.push_back({block.first, block.last});
  }
  return ranges;
}

// The characters of the categories whose names start with `prefix`.
CharacterSet category_characters(std::string_view prefix) {
  using unicode::kRuns;
  std::uint32_t wanted = 0;
  for (std::size_t at = 0; at < unicode::kCategories.size(); at += 2) {
    if (unicode::kCategories.substr(at, 2).starts_with(prefix)) wanted |= 1U << at / 2;
  }
  Ranges ranges;
  for (std::size_t run = 0; run < kRuns.size(); ++run) {
    if ((wanted >> (kRuns[run] & 0xFF) & 1) == 0) continue;
    const char32_t end = run + 1 < kRuns.size() ? kRuns[run + 1] >> 8 : CharacterSet::kLast + 1;
    ranges.push_back({kRuns[run] >> 8, end - 1});
  }
  return CharacterSet(std::move(ranges));
}

CharacterSet set_of_pairs(std::span<const xml::CharacterRange> pairs) {
  Ranges ranges;
  ranges.reserve(pairs.size());
  for (const auto& [first, last] : pairs) ranges.push_back({first, last});
  return CharacterSet(std::move(ranges));
}

}  // namespace

CharacterSet::CharacterSet(std::vector<Range> ranges) {
  const auto by_start = [](Range a, Range b) { return a.first < b.first; };
  if (!std::is_sorted(ranges.begin(), ranges.end(), by_start))
    std::stable_sort(ranges.begin(), ranges.end(), by_start);
  for (const Range range : ranges) {
    if (ranges_.empty() || ranges_.back().last + 1 < range.first) {
      ranges_.push_back(range);
    } else {
      ranges_.back().last = std::max(ranges_.back().last, range.last);
    }
  }
}

bool CharacterSet::contains(char32_t c) const {
  const auto found = std::partition_point(ranges_.begin(), ranges_.end(),
                                          [&](Range range) { return range.last < c; });
  return found != ranges_.end() && found->first <= c;
}

CharacterSet CharacterSet::complement() const {
  CharacterSet gaps;
  char32_t next = 0;
  for (const Range range : ranges_) {
    if (next < range.first) gaps.ranges_.push_back({next, range.first - 1});
    next = range.last + 1;
  }
  if (next <= kLast) gaps.ranges_.push_back({next, kLast});
  return gaps;
}

CharacterSet CharacterSet::with(const CharacterSet& other) const {
  Ranges both = ranges_;
  both.insert(both.end(), other.ranges_.begin(), other.ranges_.end());
  return CharacterSet(std::move(both));
}

CharacterSet CharacterSet::without(const CharacterSet& other) const {
  return complement().with(other).complement();
}

std::optional<CharacterSet> property_characters(std::string_view name) {
  CharacterSet set;
  if (name.starts_with("Is")) {
    Ranges ranges = block_ranges(kSchemaBlocks, name.substr(2));
    if (ranges.empty()) ranges = block_ranges(unicode::kBlocks, name.substr(2));
    set = CharacterSet(std::move(ranges));
  } else if (!name.empty() && name != "Cs") {
    set = category_characters(name);
  }
  if (set.ranges().empty()) return std::nullopt;
  return set;
}

std::string property_hint(std::string_view name) {
  Names known;
  for (const unicode::Block& block : kSchemaBlocks) known.add("Is" + std::string(block.name));
  for (const unicode::Block& block : unicode::kBlocks) known.add("Is" + std::string(block.name));
  const std::string close = name.size() > 2 ? suggestion(name, known) : "";
  return close.empty() ? "name a category such as L or Nd, or a block such as IsBasicLatin" : close;
}

std::optional<CharacterSet> escape_characters(char32_t letter) {
  const bool is_capital = letter >= 'A' && letter <= 'Z';
  const auto as_asked = [&](const CharacterSet& set) {
    return is_capital ? set.complement() : set;
  };
  switch (is_capital ? letter - 'A' + 'a' : letter) {
    case 's':
      return as_asked(CharacterSet({{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}}));
    case 'i':
      return as_asked(set_of_pairs(xml::kNameStarts));
    case 'c':
      return as_asked(set_of_pairs(xml::kNameStarts).with(set_of_pairs(xml::kNameRests)));
    case 'd': {
      static const CharacterSet digits = category_characters("Nd");
      return as_asked(digits);
    }
    case 'w': {
      static const CharacterSet others =
          category_characters("P").with(category_characters("Z")).with(category_characters("C"));
      return as_asked(others.complement());
    }
    default:
      return std::nullopt;
  }
}

}  // namespace hedgerow::schema
