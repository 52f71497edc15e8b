#include "schema/words/blocks.hpp"

namespace hedgerow::schema::word_inclusion {

Blocks::Blocks(LetterPatterns& patterns, Id id)
    : patterns_(patterns),
      ordered_(patterns.is(id, PatternKind::Group) && !patterns.has(id, Pattern::Attributes)),
      letters_(patterns.alphabet(id)),
      block_of_(letters_.size(), kNone) {
  const PatternKind kind = ordered_ ? PatternKind::Group : PatternKind::Interleave;
  const std::vector<Id> parts = patterns.parts(id, kind);
  patterns.effort.spend(letters_.size() + parts.size());
  // A union-find forest, in which a block's root is its first part.
  std::vector<Id> parent = all_ids(count(parts));
  const auto root = [&](Id part) {
    while (parent[part] != part) part = parent[part] = parent[parent[part]];
    return part;
  };
  for (Id part = 0; part < parts.size(); ++part) {
    for (const Id letter : patterns.alphabet(parts[part])) {
      Id& first = block_of_[position_of(letters_, letter)];
      if (first == kNone) first = part;
      while (root(first) != root(part)) {
        const Id own = root(part);
        const Id other = root(ordered_ ? own - 1 : first);
        parent[std::max(own, other)] = std::min(own, other);
      }
    }
  }
  std::vector<Id> number(parts.size());
  Id total = 0;
  for (Id part = 0; part < parts.size(); ++part)
    number[part] = root(part) == part ? total++ : number[root(part)];
  for (Id& block : block_of_) block = number[block];
  const Rows<Id> members(total, [&](auto put) {
    for (Id part = 0; part < parts.size(); ++part) put(number[part], parts[part]);
  });
  blocks_.reserve(total);
  for (Id block = 0; block < total; ++block) blocks_.push_back(patterns.join(members[block], kind));
}

Id Blocks::block_of(Id letter) const {
  const Id at = position_of(letters_, letter);
  return at < letters_.size() && letters_[at] == letter ? block_of_[at] : kNone;
}

std::vector<ContentWord> Blocks::inversions(Id other) const {
  Inversions found;
  if (ordered_ && size() > 1) find_inversions(other, kNone, found);
  return std::move(found.pairs);
}

// Among `letter`, which may be kNone, and the letters of `id`, one of the last block.
Id Blocks::latest(Id letter, Id id) const {
  Id last = block_of(letter);
  for (const Id other : patterns_.alphabet(id)) {
    const Id block = block_of(other);
    if (block == kNone || (last != kNone && block <= last)) continue;
    letter = other;
    last = block;
  }
  return letter;
}

// `before` is the latest letter that can come before `id`.
void Blocks::find_inversions(Id id, Id before, Inversions& found) const {
  const Pattern it = patterns_[id];
  if (!patterns_.has(id, Pattern::Elements)) return;
  if (patterns_.is_letter(id)) {
    if (before != kNone && block_of(id) < block_of(before) && found.misplaced.insert({id}))
      found.pairs.push_back({before, id});
    return;
  }
  if (!found.visited.insert({id, before})) return;
  if (it.kind == PatternKind::Repeat) {
    find_inversions(it.inner(), latest(before, id), found);
    return;
  }
  std::vector<Id> parts = patterns_.parts(id, it.kind);
  patterns_.effort.spend(parts.size());
  for (int pass = 0; pass < (it.kind == PatternKind::Interleave ? 2 : 1); ++pass) {
    Id letter = before;
    for (const Id part : parts) {
      find_inversions(part, letter, found);
      if (it.kind != PatternKind::Choice) letter = latest(letter, part);
    }
    std::ranges::reverse(parts);
  }
}

}  // namespace hedgerow::schema::word_inclusion
