// Two versions of a content model mostly have the same shape, and can be compared part by part.
// (a, b){2,5000} is in (a, b?){1,9000} because a, b is in a, b? and the bounds are wider. The
// converse fails, as with (a, a){1,2} in a{2,4}, so a word that a part gives is only a candidate.
#include "schema/words/decider.hpp"

namespace hedgerow::schema::word_inclusion {

Counterexamples Decider::attempt(Id left, Id right) {
  const Effort::Scope scope(patterns_.effort);
  patterns_.effort.limit_to(patterns_.effort.left() / 4);
  return outside(left, right);
}

bool Decider::fits_an_option(Id left, Id right) {
  if (!patterns_.is(right, PatternKind::Choice)) return false;
  if (contains(patterns_.operands(right), left)) return true;
  return std::ranges::any_of(patterns_.operands(right), [&](Id option) {
    return std::ranges::includes(patterns_.alphabet(option), patterns_.alphabet(left)) &&
           surely_included(left, option);
  });
}

bool Decider::fits_by_shape(Id left, Id right) {
  if (patterns_.is(right, PatternKind::Repeat) && fits_repetition(left, right)) return true;
  if (patterns_.is(right, PatternKind::Group) && fits_sequence(left, right)) return true;
  if (patterns_.is(right, PatternKind::Interleave)) {
    // A group's words are among those of the interleave of its parts.
    const Id shuffled = patterns_.interleave(patterns_.parts(left, PatternKind::Group));
    const std::vector<Id> ours = patterns_.parts(shuffled, PatternKind::Interleave);
    const std::vector<Id> common = shared_items(ours, patterns_.operands(right));
    if (!common.empty() &&
        surely_included(patterns_.interleave(other_items(ours, common)),
                        patterns_.interleave(other_items(patterns_.operands(right), common)))) {
      return true;
    }
  }
  const Id wider = without_large_counters(left);
  return wider != left && without_large_counters(right) == right && surely_included(wider, right);
}

bool Decider::fits_repetition(Id left, Id right) {
  const Pattern ours = patterns_[left];
  const Pattern theirs = patterns_[right];
  if (ours.kind == PatternKind::Repeat && theirs.least() <= ours.least() &&
      ours.most() <= theirs.most() && surely_included(ours.inner(), theirs.inner())) {
    return true;
  }
  if (theirs.least() > 1 || (ours.nullable && !theirs.nullable)) return false;
  if (surely_included(left, theirs.inner())) return true;
  if (theirs.most() != kUnbounded) return false;
  // A star has all concatenations of its words.
  if (ours.kind == PatternKind::Repeat) return surely_included(ours.inner(), right);
  const Id star = patterns_.repeat(theirs.inner(), 0, kUnbounded);
  return ours.kind == PatternKind::Group &&
         std::ranges::all_of(patterns_.parts(left, PatternKind::Group),
                             [&](Id part) { return surely_included(part, star); });
}

// Each left part takes the next right part that includes it.
bool Decider::fits_sequence(Id left, Id right) {
  for (const Id part : patterns_.parts(left, PatternKind::Group)) {
    while (true) {
      if (right == Patterns::kEmpty) return false;
      const auto [first, rest] = patterns_.head_and_tail(right);
      right = rest;
      if (std::ranges::includes(patterns_.alphabet(first), patterns_.alphabet(part)) &&
          surely_included(part, first)) {
        break;
      }
      if (!patterns_.nullable(first)) return false;
    }
  }
  return patterns_.nullable(right);
}

// A word is outside if it is shorter or longer than all on the right. For a repeated choice of
// letters, no other word is.
bool Decider::compare_lengths(Id left, Id right, Counterexamples& found) {
  const Pattern it = patterns_[right];
  if (patterns_.has(right, Pattern::Attributes)) return false;
  const bool settles = it.kind == PatternKind::Repeat && patterns_.is_one_letter(it.inner());
  if (!settles && !patterns_.has(right, Pattern::Counters)) return false;
  const Measures ours = patterns_.measures(left);
  const Measures theirs = patterns_.measures(right);
  if (ours.shortest < theirs.shortest)
    found.add(Cause::early_end(patterns_, right), word_of_length(patterns_, left, 0));
  // Otherwise a search finds a shorter word, if the bound is small or not the only cause.
  if (ours.longest > theirs.longest && (settles || theirs.longest > 100)) {
    MaybeWord word = word_of_length(patterns_, left, theirs.longest + 1);
    const Cause cause = Cause::unexpected(word ? (*word)[theirs.longest] : kNone);
    found.add(cause, std::move(word));
  }
  return settles;
}

void Decider::try_words_of_parts(Id left, Id right, Counterexamples& found) {
  const auto try_part = [&](Id before, Id part, Id other, Id after) {
    const Counterexamples candidates = attempt(part, other);
    for (const Counterexample& candidate : candidates.all()) {
      if (found.must_stop()) return;
      MaybeWord word = between(patterns_, before, candidate.word, after);
      if (word && !patterns_.matches(right, *word)) found.add(candidate.cause, std::move(word));
    }
  };
  if (patterns_.is(left, PatternKind::Repeat) && patterns_.is(right, PatternKind::Repeat)) {
    try_part(Patterns::kEmpty, patterns_[left].inner(), patterns_[right].inner(),
             patterns_.after_one_round(left));
  }
  const std::vector<Id> ours = patterns_.parts(left, PatternKind::Group);
  const std::vector<Id> theirs = patterns_.parts(right, PatternKind::Group);
  if (ours.size() < 2 || ours.size() != theirs.size()) return;
  for (std::size_t at = 0; at < ours.size(); ++at) {
    if (ours[at] == theirs[at] || found.must_stop()) continue;
    try_part(patterns_.join(std::span(ours).first(at), PatternKind::Group), ours[at], theirs[at],
             patterns_.join(std::span(ours).subspan(at + 1), PatternKind::Group));
  }
}

// A pattern with more words and few states.
Id Decider::without_large_counters(Id id) {
  constexpr Id kLarge = 20;
  if (!patterns_.has(id, Pattern::Counters)) return id;
  if (const auto known = without_large_counters_.find(id); known != without_large_counters_.end())
    return known->second;
  const Pattern it = patterns_[id];
  Id result = kNone;
  if (it.kind == PatternKind::Repeat) {
    result = patterns_.repeat(without_large_counters(it.inner()), std::min(it.least(), kLarge),
                              it.most() > kLarge ? kUnbounded : it.most());
  } else {
    std::vector<Id> parts = patterns_.parts(id, it.kind);
    for (Id& part : parts) part = without_large_counters(part);
    result = patterns_.join(parts, it.kind);
  }
  without_large_counters_.emplace(id, result);
  return result;
}

}  // namespace hedgerow::schema::word_inclusion
