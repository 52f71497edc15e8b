#include "schema/words/letter_patterns.hpp"

namespace hedgerow::schema::word_inclusion {
namespace {

Measures of_both(const Measures& first, const Measures& second) {
  return {{capped_sum(first.cheapest.first, second.cheapest.first),
           capped_sum(first.cheapest.second, second.cheapest.second)},
          capped_sum(first.shortest, second.shortest),
          capped_sum(first.longest, second.longest)};
}

Measures of_either(const Measures& first, const Measures& second) {
  return {std::min(first.cheapest, second.cheapest), std::min(first.shortest, second.shortest),
          std::max(first.longest, second.longest)};
}

}  // namespace

Id LetterPatterns::add_letter(Id name, std::uint64_t cost) {
  const Id index = count(letters_);
  letters_.push_back({name, std::min(cost, kEndless)});
  return name == kNone ? element(index) : attribute(index, kText);
}

bool LetterPatterns::is_one_letter(Id id) const {
  if (!is(id, PatternKind::Choice)) return is_letter(id);
  return std::ranges::all_of(operands(id), [&](Id option) { return is_letter(option); });
}

std::vector<Id> LetterPatterns::parts(Id id, PatternKind kind) const {
  if (id == (kind == PatternKind::Choice ? kNotAllowed : kEmpty)) return {};
  if (!is(id, kind)) return {id};
  if (kind != PatternKind::Group) return {operands(id).begin(), operands(id).end()};
  std::vector<Id> all;
  for (; is(id, kind); id = (*this)[id].second()) all.push_back((*this)[id].first());
  all.push_back(id);
  return all;
}

Id LetterPatterns::join(std::span<const Id> parts, PatternKind kind) {
  effort.spend(parts.size());
  if (parts.size() == 1) return parts[0];
  if (kind == PatternKind::Group) return sequence(parts);
  return kind == PatternKind::Choice ? choice(parts) : interleave(parts);
}

std::pair<Id, Id> LetterPatterns::head_and_tail(Id id) const {
  const Pattern it = (*this)[id];
  if (it.kind == PatternKind::Group) return {it.first(), it.second()};
  return {id, kEmpty};
}

Id LetterPatterns::with_part(Id id, std::size_t at, Id part) {
  if (operands(id)[at] == part) return id;
  std::vector<Id> all = parts(id, PatternKind::Interleave);
  all[at] = part;
  return join(all, PatternKind::Interleave);
}

Id LetterPatterns::after_one_round(Id id) {
  const Pattern it = (*this)[id];
  return repeat(it.inner(), std::max<Id>(it.least(), 1) - 1,
                it.most() == kUnbounded ? kUnbounded : it.most() - 1);
}

Alphabet LetterPatterns::alphabet(Id id) {
  if (id >= alphabet_of_.size()) alphabet_of_.resize(size(), kNone);
  if (alphabet_of_[id] != kNone) return alphabets_[alphabet_of_[id]];
  const Pattern it = (*this)[id];
  if (it.kind == PatternKind::Repeat) return alphabet(it.inner());
  std::vector<Id> letters;
  if (is_letter(id)) {
    letters.push_back(id);
  } else if (id > kText) {
    for (const Id part : parts(id, it.kind)) {
      const Alphabet more = is_letter(part) ? Alphabet(&part, 1) : alphabet(part);
      letters.insert(letters.end(), more.begin(), more.end());
    }
    effort.spend(letters.size());
    sort_unique(letters);
  }
  alphabet_of_[id] = alphabets_.add(letters);
  return alphabets_[alphabet_of_[id]];
}

std::vector<Id> LetterPatterns::letters_named(Id id, Id name) {
  std::vector<Id> letters;
  for (const Id letter : alphabet(id)) {
    if (this->name(letter) == name) letters.push_back(letter);
  }
  return letters;
}

std::vector<Id> LetterPatterns::one_letter_words(Id id) {
  return derivatives_.sole_leaves(id, Pattern::Attributes | Pattern::Elements);
}

Measures LetterPatterns::measures(Id id) {
  while (measures_.size() <= id) measures_.push_back(measure(count(measures_)));
  return measures_[id];
}

Measures LetterPatterns::measure(Id id) const {
  const Pattern it = (*this)[id];
  Measures all;
  switch (it.kind) {
    case PatternKind::NotAllowed:
      return {{kEndless, kEndless}, kEndless, 0};
    case PatternKind::Attribute:
    case PatternKind::Element:
      return {{letters_[it.b].cost, 1}, 1, 1};
    case PatternKind::Group:
      return of_both(measures_[it.first()], measures_[it.second()]);
    case PatternKind::Interleave:
      for (const Id part : operands(id)) all = of_both(all, measures_[part]);
      return all;
    case PatternKind::Choice:
      all = measures_[kNotAllowed];
      for (const Id part : operands(id)) all = of_either(all, measures_[part]);
      return all;
    case PatternKind::Repeat:
      all = measures_[it.inner()];
      return {{capped_product(all.cheapest.first, it.least()),
               capped_product(all.cheapest.second, it.least())},
              capped_product(all.shortest, it.least()),
              capped_product(all.longest, it.most() == kUnbounded ? kEndless : it.most())};
    default:
      return all;
  }
}

Id LetterPatterns::derivative(Id id, Id letter) {
  const std::uint64_t before = weight();
  const Id rest = derivatives_.by(id, std::array{letter});
  // Options with counters are compared with each other.
  const std::uint64_t options = is(rest, PatternKind::Choice) ? operands(rest).size() : 1;
  effort.spend(4 * (weight() - before) + (has(rest, Pattern::Counters) ? options : 1) * options);
  return rest;
}

bool LetterPatterns::repeats_a_name(const ContentWord& word) const {
  std::vector<Id> names;
  for (const Id letter : word) {
    if (name(letter) != kNone) names.push_back(name(letter));
  }
  std::ranges::sort(names);
  return has_adjacent(names, std::equal_to<>());
}

bool LetterPatterns::matches(Id id, const ContentWord& word) {
  if (repeats_a_name(word)) return false;
  for (const Id letter : word) id = derivative(id, letter);
  return nullable(id);
}

Id LetterPatterns::without(Id id, Alphabet letters) {
  return Substitution(*this, Substitution::Of::These, letters, kNotAllowed)(id);
}

Id LetterPatterns::restricted(Id id, Alphabet letters) {
  return without(id, other_items(alphabet(id), letters));
}

Id LetterPatterns::projected(Id id, Alphabet letters) {
  return Substitution(*this, Substitution::Of::Others, letters, kEmpty)(id);
}

Substitution::Substitution(LetterPatterns& patterns, Of which, Alphabet letters, Id replacement)
    : patterns_(patterns), which_(which), letters_(letters), replacement_(replacement) {
  if (which == Of::Others) affected_ = Pattern::Attributes | Pattern::Elements;
  for (const Id letter : letters) affected_ |= patterns[letter].has;
}

Id Substitution::operator()(Id id) {
  const Pattern it = patterns_[id];
  if ((it.has & affected_) == 0) return id;
  if (patterns_.is_letter(id))
    return contains(letters_, id) == (which_ == Of::These) ? replacement_ : id;
  if (const auto known = results_.find(id); known != results_.end()) return known->second;
  Id result = id;
  if (it.kind == PatternKind::Repeat) {
    result = patterns_.repeat((*this)(it.inner()), it.least(), it.most());
  } else {
    std::vector<Id> parts = patterns_.parts(id, it.kind);
    patterns_.effort.spend(parts.size());
    bool changed = false;
    for (Id& part : parts) {
      const Id before = std::exchange(part, (*this)(part));
      changed = changed || part != before;
    }
    if (changed) result = patterns_.join(parts, it.kind);
  }
  results_.emplace(id, result);
  return result;
}

std::vector<Id> shared_items(std::span<const Id> first, std::span<const Id> second) {
  std::vector<Id> items;
  std::ranges::set_intersection(first, second, std::back_inserter(items));
  return items;
}

std::vector<Id> other_items(std::span<const Id> all, std::span<const Id> dropped) {
  std::vector<Id> items;
  std::ranges::set_difference(all, dropped, std::back_inserter(items));
  return items;
}

}  // namespace hedgerow::schema::word_inclusion
