#include "schema/words/normal_form.hpp"

#include <map>

namespace hedgerow::schema::word_inclusion {
namespace {

// Any pattern as a repetition, with wide bounds so that arithmetic does not overflow.
struct Repetition {
  Id inner;
  std::uint64_t least;
  std::uint64_t most;

  static Repetition of(Id inner, Id least, Id most) {
    return {inner, least, most == kUnbounded ? kEndless : most};
  }
  static Repetition of(LetterPatterns& patterns, Id id) {
    const Pattern it = patterns[id];
    if (it.kind == PatternKind::Repeat) return of(it.inner(), it.least(), it.most());
    if (it.kind == PatternKind::Choice && patterns.operands(id)[0] == Patterns::kEmpty)
      return {patterns.choice(patterns.operands(id).subspan(1)), 0, 1};
    return {id, 1, 1};
  }
  [[nodiscard]] Id stored_most() const {
    return most == kEndless ? kUnbounded : static_cast<Id>(most);
  }
};

bool can_be_stored(std::uint64_t least, std::uint64_t most, bool unbounded) {
  return least < kUnbounded && (unbounded || most < kUnbounded);
}

}  // namespace

Id NormalForms::operator()(Id id) {
  if (id <= Patterns::kText || patterns_.is_letter(id)) return id;
  if (id < results_.size() && results_[id] != kNone) return results_[id];
  if (depth_ == 0) deadline_ = patterns_.effort.spent() + Effort::kMost;
  if (depth_ > 3 * Patterns::kDeepest || patterns_.effort.spent() > deadline_)
    throw LimitReached(Limit::Size, "a content model is too large to compare");
  const Pattern it = patterns_[id];
  Id result = kNone;
  ++depth_;
  try {
    if (it.kind == PatternKind::Choice) {
      result = of_choice(id);
    } else if (it.kind == PatternKind::Group) {
      result = of_group(id);
    } else if (it.kind == PatternKind::Repeat) {
      result = of_repeat((*this)(it.inner()), it.least(), it.most());
    } else {
      std::vector<Id> factors = patterns_.parts(id, it.kind);
      for (Id& factor : factors) factor = (*this)(factor);
      result = product(std::move(factors));
    }
  } catch (...) {
    --depth_;
    throw;
  }
  --depth_;
  results_.resize(patterns_.size(), kNone);
  return results_[id] = results_[result] = result;
}

Id NormalForms::of_choice(Id id) {
  std::vector<Id> options = patterns_.parts(id, PatternKind::Choice);
  for (Id& option : options) option = (*this)(option);
  if (!std::ranges::equal(options, patterns_.operands(id))) {
    id = patterns_.join(options, PatternKind::Choice);
    if (!patterns_.is(id, PatternKind::Choice)) return id;
    options = patterns_.parts(id, PatternKind::Choice);
  }
  if (options[0] == Patterns::kEmpty) {
    const auto others = std::span(options).subspan(1);
    if (std::ranges::any_of(others, [&](Id option) { return patterns_.nullable(option); }))
      return (*this)(patterns_.choice(others));
    const Pattern only = patterns_[others[0]];
    if (others.size() == 1 && only.kind == PatternKind::Repeat && only.least() == 1)
      return of_repeat(only.inner(), 0, only.most());
    return id;
  }
  std::vector<Id> common = patterns_.parts(options[0], PatternKind::Interleave);
  for (const Id option : options) {
    common = shared_items(common, patterns_.parts(option, PatternKind::Interleave));
    if (common.empty()) return id;
  }
  for (Id& option : options) {
    option = patterns_.join(other_items(patterns_.parts(option, PatternKind::Interleave), common),
                            PatternKind::Interleave);
  }
  common.push_back((*this)(patterns_.choice(options)));
  return patterns_.interleave(common);
}

Id NormalForms::of_group(Id id) {
  std::vector<Id> attributes;
  std::vector<Id> sequence;
  for (const Id written : patterns_.parts(id, PatternKind::Group)) {
    const Id part = (*this)(written);
    if (!patterns_.has(part, Pattern::Elements)) {
      attributes.push_back(part);
      continue;
    }
    std::vector<Id> ordered;
    for (const Id factor : patterns_.parts(part, PatternKind::Interleave))
      (patterns_.has(factor, Pattern::Elements) ? ordered : attributes).push_back(factor);
    const Id rest = patterns_.join(ordered, PatternKind::Interleave);
    for (const Id item : patterns_.parts(rest, PatternKind::Group)) append(sequence, item);
  }
  return product(std::move(attributes), sequence);
}

// a{2,5}, a? is a{2,6}.
void NormalForms::append(std::vector<Id>& sequence, Id part) {
  if (!sequence.empty() && !patterns_.has(part, Pattern::Attributes) &&
      (patterns_.has(part, Pattern::Counters) ||
       patterns_.has(sequence.back(), Pattern::Counters))) {
    const Repetition first = Repetition::of(patterns_, sequence.back());
    const Repetition second = Repetition::of(patterns_, part);
    const Repetition sum{first.inner, first.least + second.least,
                         capped_sum(first.most, second.most)};
    if (first.inner == second.inner && can_be_stored(sum.least, sum.most, sum.most == kEndless)) {
      sequence.back() = of_repeat(sum.inner, static_cast<Id>(sum.least), sum.stored_most());
      return;
    }
  }
  sequence.push_back(part);
}

Id NormalForms::product(std::vector<Id> factors, std::span<const Id> sequence) {
  const std::size_t unordered = factors.size();
  factors.insert(factors.end(), sequence.begin(), sequence.end());
  const Id name = name_in_two(factors);
  factors.resize(unordered);
  factors.push_back(patterns_.join(sequence, PatternKind::Group));
  const Id whole = patterns_.join(factors, PatternKind::Interleave);
  if (name == kNone || whole == Patterns::kNotAllowed) return whole;
  std::vector<Id> named;
  std::vector<Id> others;
  for (const Id factor : patterns_.parts(whole, PatternKind::Interleave))
    (patterns_.letters_named(factor, name).empty() ? others : named).push_back(factor);
  others.push_back(by_cases(patterns_.interleave(named), name));
  return (*this)(patterns_.join(others, PatternKind::Interleave));
}

Id NormalForms::name_in_two(std::span<const Id> parts) {
  std::vector<std::uint64_t> uses;
  for (Id at = 0; at < parts.size(); ++at) {
    if (!patterns_.has(parts[at], Pattern::Attributes)) continue;
    for (const Id letter : patterns_.alphabet(parts[at])) {
      if (patterns_.name(letter) != kNone) uses.push_back(pack(patterns_.name(letter), at));
    }
  }
  patterns_.effort.spend(uses.size());
  sort_unique(uses);
  const auto twice = std::ranges::adjacent_find(uses, {}, high);
  return twice == uses.end() ? kNone : high(*twice);
}

// The attribute is absent, or it is one of its letters, once.
Id NormalForms::by_cases(Id id, Id name) {
  const std::vector<Id> letters = patterns_.letters_named(id, name);
  std::vector<Id> cases{patterns_.without(id, letters)};
  for (const Id letter : letters) {
    const Id rest = patterns_.without(patterns_.derivative(id, letter), letters);
    cases.push_back(patterns_.interleave(letter, rest));
  }
  return (*this)(patterns_.choice(cases));
}

Id NormalForms::of_repeat(Id inner, Id least, Id most) {
  if (inner <= Patterns::kEmpty) return patterns_.repeat(inner, least, most);
  if (patterns_.nullable(inner)) least = 0;
  const bool attributes = patterns_.has(inner, Pattern::Attributes);
  if (attributes && least > 1) {
    const Alphabet letters = patterns_.alphabet(inner);
    const Id first =
        *std::ranges::find_if(letters, [&](Id letter) { return patterns_.name(letter) != kNone; });
    return by_cases(patterns_.repeat(inner, least, most), patterns_.name(first));
  }
  // Nested counters are one if they leave no gap, and the widest gap is the first.
  const Repetition outer = Repetition::of(inner, least, most);
  const Repetition nested = Repetition::of(patterns_, inner);
  const Repetition both{nested.inner, outer.least * nested.least,
                        capped_product(outer.most, nested.most)};
  const bool no_gap =
      least == most || both.least + nested.least <= capped_product(outer.least, nested.most) + 1;
  if (nested.inner != inner && no_gap &&
      can_be_stored(both.least, both.most, most == kUnbounded || nested.most == kEndless)) {
    return of_repeat((*this)(both.inner), static_cast<Id>(both.least), both.stored_most());
  }
  if (most == kUnbounded && least <= 1) {
    if (!patterns_.is_one_letter(inner) &&
        std::ranges::equal(patterns_.one_letter_words(inner), patterns_.alphabet(inner))) {
      inner = patterns_.choice(patterns_.alphabet(inner));
    }
    if (attributes && least == 0 && !patterns_.has(inner, Pattern::Counters))
      return of_star_with_attributes(inner);
  }
  return patterns_.repeat(inner, least, most);
}

// This relies on attributes being repeated only within choices.
Id NormalForms::of_star_with_attributes(Id inner) {
  std::vector<Id> attributes;
  std::map<Id, std::vector<Id>> by_name;
  for (const Id letter : patterns_.alphabet(inner)) {
    if (patterns_.name(letter) == kNone) continue;
    attributes.push_back(letter);
    by_name[patterns_.name(letter)].push_back(letter);
  }
  std::vector<Id> factors{of_repeat((*this)(patterns_.without(inner, attributes)), 0, kUnbounded)};
  for (auto& [name, options] : by_name) {
    options.push_back(Patterns::kEmpty);
    factors.push_back(patterns_.choice(options));
  }
  return patterns_.join(factors, PatternKind::Interleave);
}

}  // namespace hedgerow::schema::word_inclusion
