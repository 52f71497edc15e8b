#include "schema/words/surroundings.hpp"

namespace hedgerow::schema::word_inclusion {

Id Surroundings::around(Id part, Alphabet letters) {
  const Alphabet own = patterns_.alphabet(part);
  const auto [few, many] =
      own.size() < letters.size() ? std::pair(own, letters) : std::pair(letters, own);
  if (std::ranges::none_of(few, [among = many](Id letter) { return contains(among, letter); }))
    return agreeable(part);
  const PatternKind kind = patterns_[part].kind;
  if (kind != PatternKind::Group && kind != PatternKind::Interleave) return part;
  std::vector<Id> parts = patterns_.parts(part, kind);
  for (Id& inner : parts) inner = around(inner, letters);
  return patterns_.join(parts, kind);
}

Id Surroundings::agreeable(Id part) {
  if (patterns_.nullable(part) && model().empty()) return Patterns::kEmpty;
  if (const auto known = agreeable_.find(part); known != agreeable_.end()) return known->second;
  const Alphabet own = patterns_.alphabet(part);
  ContentWord word;
  std::ranges::copy_if(model(), std::back_inserter(word),
                       [&](Id letter) { return contains(own, letter); });
  const PatternKind kind = patterns_[part].kind;
  Id result = kNone;
  if (patterns_.matches(part, word)) {
    result = patterns_.sequence(word);
  } else if (kind == PatternKind::Group || kind == PatternKind::Interleave) {
    std::vector<Id> parts = patterns_.parts(part, kind);
    for (Id& inner : parts) inner = agreeable(inner);
    result = patterns_.join(parts, kind);
  } else {
    result = patterns_.restricted(part, patterns_.alphabet(right_));
    if (result == Patterns::kNotAllowed) result = part;
  }
  agreeable_.emplace(part, result);
  return result;
}

const ContentWord& Surroundings::model() {
  constexpr std::uint64_t kLongestModel = 10'000;
  if (model_) return *model_;
  if (patterns_.nullable(right_)) return model_.emplace();
  Id usable = patterns_.restricted(right_, patterns_.alphabet(left_));
  if (usable == Patterns::kNotAllowed) usable = right_;
  if (patterns_.measures(usable).cheapest.second > kLongestModel) return model_.emplace();
  ContentWord& word = model_.emplace(cheapest_word(patterns_, usable).value_or(ContentWord()));
  std::ranges::stable_partition(word, [&](Id letter) { return patterns_.name(letter) != kNone; });
  return word;
}

}  // namespace hedgerow::schema::word_inclusion
