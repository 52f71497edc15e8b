// Random patterns, and what they match by the definition.
#pragma once

#include "core/dice.hpp"
#include "schema/grammar/patterns.hpp"

namespace hedgerow::reference {

// A pattern as it is written, with small letters for elements and capitals for attributes.
struct WrittenPattern {
  char shape;
  std::vector<WrittenPattern> parts{};
  Id least = 0;
  Id most = 0;
};

// As in all three languages, a repeated attribute is in nothing but choices.
// The attributes are the last of `leaves`, and ( stands for Empty.
inline WrittenPattern random_pattern(Dice& dice, std::string_view leaves, Id depth,
                                     bool repeated = false, bool attributes = true) {
  if (depth == 0)
    return {leaves[dice.below(count(attributes ? leaves : leaves.substr(0, leaves.find('X'))))]};
  WrittenPattern pattern{std::string_view("||,&**")[dice.below(6)]};
  attributes = attributes && (!repeated || pattern.shape == '|');
  repeated = repeated || pattern.shape == '*';
  pattern.parts.push_back(random_pattern(dice, leaves, depth - 1, repeated, attributes));
  if (pattern.shape != '*')
    pattern.parts.push_back(random_pattern(dice, leaves, dice.below(depth), repeated, attributes));
  pattern.least = dice.below(3);
  pattern.most = dice.chance(0.3) ? schema::kUnbounded : pattern.least + dice.below(3);
  return pattern;
}

// By the definition: attributes may go to either part, and children only as the operator says.
inline bool matches_items(const WrittenPattern& pattern, const std::string& items) {
  if (pattern.parts.empty())
    return pattern.shape == '(' ? items.empty() : items == std::string(1, pattern.shape);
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
      if (early && items[at] >= 'a' && halves[1].find_first_of("abcd") != std::string::npos)
        in_order = pattern.shape == '&';
      halves[early ? 0 : 1] += items[at];
    }
    if (in_order && matches_items(first, halves[0]) && matches_items(second, halves[1]))
      return true;
  }
  return false;
}

template <class LeafFor>
Id stored(schema::Patterns& patterns, const WrittenPattern& pattern, const LeafFor& leaf_for) {
  if (pattern.parts.empty())
    return pattern.shape < 'A' ? schema::Patterns::kEmpty : leaf_for(pattern.shape);
  const Id first = stored(patterns, pattern.parts[0], leaf_for);
  if (pattern.shape == '*') return patterns.repeat(first, pattern.least, pattern.most);
  const Id second = stored(patterns, pattern.parts[1], leaf_for);
  return pattern.shape == '|'   ? patterns.choice(first, second)
         : pattern.shape == ',' ? patterns.group(first, second)
                                : patterns.interleave(first, second);
}

}  // namespace hedgerow::reference
