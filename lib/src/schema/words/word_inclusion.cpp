#include "schema/words/word_inclusion.hpp"

#include "schema/words/decider.hpp"

namespace hedgerow::schema {

class WordInclusion::Implementation {
 public:
  explicit Implementation(Budget& budget) : patterns(budget) {}

  word_inclusion::LetterPatterns patterns;
  word_inclusion::Decider decider{patterns};
  std::unordered_map<std::uint64_t, WordDifference> differences;
};

WordInclusion::WordInclusion(Budget& budget)
    : implementation_(std::make_unique<Implementation>(budget)) {}

WordInclusion::~WordInclusion() = default;

Patterns& WordInclusion::patterns() {
  return implementation_->patterns;
}

Id WordInclusion::add_child(std::uint64_t cost) {
  return implementation_->patterns.add_letter(kNone, cost);
}

Id WordInclusion::add_attribute(Id name, std::uint64_t cost) {
  return implementation_->patterns.add_letter(name, cost);
}

const WordDifference& WordInclusion::outside(Id left, Id right) {
  auto& [patterns, decider, differences] = *implementation_;
  const std::uint64_t pair = pack(left, right);
  if (const auto known = differences.find(pair); known != differences.end()) return known->second;
  patterns.effort.renew();
  return differences.emplace(pair, decider.outside(left, right).difference()).first->second;
}

bool WordInclusion::matches(Id pattern, const ContentWord& word) {
  return implementation_->patterns.matches(pattern, word);
}

}  // namespace hedgerow::schema
