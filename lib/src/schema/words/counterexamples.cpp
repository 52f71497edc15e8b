#include "schema/words/counterexamples.hpp"

namespace hedgerow::schema::word_inclusion {

Cause Cause::early_end(LetterPatterns& patterns, Id rest) {
  while (rest > Patterns::kText && !patterns.is_letter(rest)) {
    const Pattern it = patterns[rest];
    if (it.kind == PatternKind::Repeat) {
      rest = it.inner();
    } else {
      rest = std::ranges::min(patterns.parts(rest, it.kind), {},
                              [&](Id part) { return patterns.nullable(part); });
    }
  }
  return missing(rest);
}

void Counterexamples::add(Cause cause, MaybeWord word) {
  if (word) patterns_->effort.spend(word->size() / 8 + 1);
  patterns_->effort.limit_to(Effort::kModest);
  if (!word) {
    doubt_ = "the content models differ, but no example of at most a million children was found";
    return;
  }
  std::uint64_t cost = 0;
  for (const Id letter : *word) cost = capped_sum(cost, patterns_->cost(letter));
  const auto known = std::ranges::find(all_, cause, &Counterexample::cause);
  if (known == all_.end()) {
    if (all_.size() < kMost) all_.push_back({cause, cost, std::move(*word)});
  } else if (cost < known->cost) {
    *known = {cause, cost, std::move(*word)};
  }
}

void Counterexamples::add_all(const Counterexamples& others) {
  add_all(others, [](const ContentWord& word) { return word; });
}

void Counterexamples::doubt(const std::string& reason) {
  if (doubt_.empty()) doubt_ = reason;
}

bool Counterexamples::must_stop() {
  if (patterns_->effort.left() > 0) return all_.size() >= kMost;
  doubt("the content models have too many states to compare");
  return true;
}

bool Counterexamples::lacks(Cause cause, std::uint64_t cost) const {
  const auto known = std::ranges::find(all_, cause, &Counterexample::cause);
  return known == all_.end() || cost < known->cost;
}

WordDifference Counterexamples::difference() const {
  std::vector<Id> order = all_ids(count(all_));
  std::ranges::sort(order, {}, [&](Id at) { return std::pair(all_[at].cost, at); });
  WordDifference result;
  for (const Id at : order) {
    ContentWord word = all_[at].word;
    const auto children =
        std::ranges::stable_partition(word, [&](Id one) { return patterns_->name(one) != kNone; });
    std::sort(word.begin(), children.begin());
    if (std::ranges::find(result.words, word) == result.words.end())
      result.words.push_back(std::move(word));
  }
  if (result.words.empty()) result.doubt = doubt_;
  return result;
}

}  // namespace hedgerow::schema::word_inclusion
