#include "schema/words/decider.hpp"

#include <map>

namespace hedgerow::schema::word_inclusion {

Counterexamples Decider::outside(Id left, Id right) {
  Counterexamples found(patterns_);
  if (left == right) return found;
  std::uint64_t pair = 0;
  const Id depth = depth_;
  try {
    left = normal_(left);
    right = normal_(right);
    if (left == right || left == Patterns::kNotAllowed) return found;
    pair = pack(left, right);
    if (const auto known = results_.find(pair); known != results_.end()) return known->second;
    if (found.must_stop()) return found;
    if (depth > 2 * Patterns::kDeepest)
      throw LimitReached(Limit::Size, "the content models have too many cases to compare");
    const Effort::Scope scope(patterns_.effort);
    patterns_.effort.spend(20);
    depth_ = depth + 1;
    reduce(left, right, found);
  } catch (const LimitReached& reached) {
    depth_ = depth;
    if (reached.limit() != Limit::Size) throw;
    found.doubt(reached.what());
    return found;
  }
  depth_ = depth;
  // What was cut short may go better when more effort is left.
  if (found.proves_inclusion() || (!found.all().empty() && patterns_.effort.left() > 0))
    results_.emplace(pair, found);
  return found;
}

void Decider::reduce(Id left, Id right, Counterexamples& found) {
  if (left == Patterns::kEmpty || right == Patterns::kNotAllowed) {
    if (!patterns_.nullable(right))
      found.add(Cause::early_end(patterns_, right), cheapest_word(patterns_, left));
    return;
  }
  if (cancel_attributes(left, right, found) || compare_blocks(left, right, found)) return;
  if (compare_lengths(left, right, found) || drop_unused(left, right, found)) return;
  if (patterns_.is(left, PatternKind::Choice)) {
    for (const Id option :
         other_items(patterns_.operands(left), patterns_.parts(right, PatternKind::Choice))) {
      if (found.must_stop()) return;
      found.add_all(outside(option, right));
    }
    return;
  }
  if (fits_an_option(left, right)) return;
  if (patterns_.has(right, Pattern::Attributes)) {
    branch_on(deciding_name(right), left, right, found);
    return;
  }
  if (fits_by_shape(left, right) || split_factor(left, right, found)) return;
  try_words_of_parts(left, right, found);
  search_.run(
      left, right, [&](Id rest, Id other) { return shortcut(rest, other); }, found);
}

// In normal form, the names in these factors occur nowhere else.
bool Decider::cancel_attributes(Id left, Id right, Counterexamples& found) {
  if (!patterns_.has(left, Pattern::Attributes)) return false;
  const std::vector<Id> ours = patterns_.parts(left, PatternKind::Interleave);
  const std::vector<Id> theirs = patterns_.parts(right, PatternKind::Interleave);
  std::vector<Id> common = shared_items(ours, theirs);
  std::erase_if(common, [&](Id factor) { return patterns_.has(factor, Pattern::Elements); });
  if (common.empty()) return false;
  const Counterexamples rest = outside(patterns_.interleave(other_items(ours, common)),
                                       patterns_.interleave(other_items(theirs, common)));
  std::erase_if(common, [&](Id factor) { return patterns_.nullable(factor); });
  found.add_all(rest, [&](const ContentWord& word) {
    return between(patterns_, patterns_.interleave(common), word, Patterns::kEmpty);
  });
  return true;
}

// If this does not settle the pair, the right side has all letters of the left.
bool Decider::compare_blocks(Id left, Id right, Counterexamples& found) {
  const std::vector<Id> foreign = other_items(patterns_.alphabet(left), patterns_.alphabet(right));
  Surroundings surroundings(patterns_, left, right);
  const auto add_word_with = [&](const ContentWord& letters) {
    ContentWord sorted = letters;
    sort_unique(sorted);
    found.add(Cause::unexpected(letters.back()),
              lifted(patterns_, surroundings.around(left, sorted), letters, {}));
  };
  for (const Id letter : foreign) {
    if (found.must_stop()) return true;
    add_word_with({letter});
  }
  // Where possible, the words for other causes avoid these letters.
  if (const Id rest = normal_(patterns_.without(left, foreign));
      !foreign.empty() && rest != Patterns::kNotAllowed) {
    found.add_all(outside(rest, right));
    return true;
  }
  if (foreign.empty() && !patterns_.is(right, PatternKind::Group) &&
      !patterns_.is(right, PatternKind::Interleave)) {
    return false;
  }
  const Blocks blocks(patterns_, right);
  if (foreign.empty() && blocks.size() == 1) return false;
  for (const ContentWord& inversion : blocks.inversions(left)) {
    if (found.must_stop()) return true;
    add_word_with(inversion);
  }
  compare_projections(left, blocks, surroundings, found);
  return true;
}

void Decider::compare_projections(Id left, const Blocks& blocks, Surroundings& surroundings,
                                  Counterexamples& found) {
  const PatternKind kind =
      patterns_.is(left, PatternKind::Group) ? PatternKind::Group : PatternKind::Interleave;
  const std::vector<Id> parts = patterns_.parts(left, kind);
  std::vector<std::vector<Id>> parts_in(blocks.size());
  for (Id part = 0; part < parts.size(); ++part) {
    for (const Id letter : patterns_.alphabet(parts[part])) {
      const Id block = blocks.block_of(letter);
      if (block != kNone && (parts_in[block].empty() || parts_in[block].back() != part))
        parts_in[block].push_back(part);
    }
  }
  for (Id block = 0; block < blocks.size(); ++block) {
    const std::vector<Id>& involved = parts_in[block];
    if (involved.size() == 1 && parts[involved[0]] == blocks[block]) continue;
    if (found.must_stop()) return;
    const Alphabet letters = patterns_.alphabet(blocks[block]);
    std::vector<Id> projections;
    projections.reserve(involved.size());
    for (const Id part : involved) projections.push_back(patterns_.projected(parts[part], letters));
    const Id projection = patterns_.join(projections, kind);
    found.add_all(outside(projection, blocks[block]), [&](const ContentWord& word) {
      if (involved.size() != 1 || projection != parts[involved[0]])
        return lifted(patterns_, surroundings.around(left, letters), word, letters);
      std::array<std::vector<Id>, 2> sides;
      for (Id part = 0; part < parts.size(); ++part) {
        if (part != involved[0])
          sides[part < involved[0] ? 0 : 1].push_back(surroundings.around(parts[part], {}));
      }
      return between(patterns_, patterns_.join(sides[0], kind), word,
                     patterns_.join(sides[1], kind));
    });
  }
}

// If this does not settle the pair, both sides have the same letters.
bool Decider::drop_unused(Id left, Id right, Counterexamples& found) {
  Id used = patterns_.restricted(right, patterns_.alphabet(left));
  if (!patterns_.nullable(left) && patterns_.is(used, PatternKind::Choice) &&
      patterns_.operands(used)[0] == Patterns::kEmpty) {
    used = patterns_.choice(patterns_.operands(used).subspan(1));
  }
  if (used == right) return false;
  if (used == Patterns::kNotAllowed) {
    found.add(Cause::early_end(patterns_, right), cheapest_word(patterns_, left));
  } else {
    found.add_all(outside(left, used));
  }
  return true;
}

// (a | b) & c & d against (a & c & d) | (b & c? & d) is split into the cases a and b.
bool Decider::split_factor(Id left, Id right, Counterexamples& found) {
  if (!patterns_.is(left, PatternKind::Interleave) || !patterns_.is(right, PatternKind::Choice))
    return false;
  const auto factors = patterns_.operands(left);
  for (std::size_t at = 0; at < factors.size(); ++at) {
    if (!patterns_.is(factors[at], PatternKind::Choice)) continue;
    const auto fits = [&](Id option) {
      return option == Patterns::kEmpty ||
             surely_included(factors[at],
                             patterns_.projected(option, patterns_.alphabet(factors[at])));
    };
    if (std::ranges::all_of(patterns_.operands(right), fits)) continue;
    for (const Id option : patterns_.operands(factors[at])) {
      if (!found.must_stop()) found.add_all(outside(patterns_.with_part(left, at, option), right));
    }
    return true;
  }
  return false;
}

// The name that is required in the most places, since it rules out the most options.
Id Decider::deciding_name(Id right) {
  std::map<Id, Id> required;
  TupleTable<1> seen;
  seen.add({right});
  for (Id next = 0; next < seen.size(); ++next) {
    const Id id = seen[next][0];
    const Pattern it = patterns_[id];
    if (patterns_.is_letter(id)) return patterns_.name(id);
    const std::vector<Id> parts =
        it.kind == PatternKind::Repeat ? std::vector{it.inner()} : patterns_.parts(id, it.kind);
    patterns_.effort.spend(parts.size());
    for (const Id part : parts) {
      if (patterns_.is(part, PatternKind::Attribute)) {
        required[patterns_.name(part)] += it.nullable ? 0 : 1;
      } else if (patterns_.has(part, Pattern::Attributes)) {
        seen.add({part});
      }
    }
  }
  return std::ranges::max_element(required, {}, [](const auto& entry) { return entry.second; })
      ->first;
}

void Decider::branch_on(Id name, Id left, Id right, Counterexamples& found) {
  const std::vector<Id> letters = patterns_.letters_named(right, name);
  Substitution absent(patterns_, Substitution::Of::These, letters, Patterns::kNotAllowed);
  if (absent(right) != Patterns::kNotAllowed) {
    found.add_all(outside(absent(left), absent(right)));
  } else if (absent(left) != Patterns::kNotAllowed) {
    found.add(Cause::missing(letters[0]), cheapest_word(patterns_, absent(left)));
  }
  for (const Id letter : letters) {
    if (found.must_stop()) return;
    const Counterexamples rest = outside(absent(patterns_.derivative(left, letter)),
                                         absent(patterns_.derivative(right, letter)));
    found.add_all(rest, [&](ContentWord word) {
      word.push_back(letter);
      return word;
    });
  }
}

// A search goes on in blocks where it can. They have fewer letters, so this never runs in circles.
std::optional<Counterexamples> Decider::shortcut(Id left, Id right) {
  Id head = right;
  while (patterns_.is(head, PatternKind::Group)) head = patterns_[head].first();
  if (!patterns_.is(head, PatternKind::Interleave) && !patterns_.has(right, Pattern::Counters))
    return std::nullopt;
  if (patterns_.is(right, PatternKind::Choice) || Blocks(patterns_, normal_(right)).size() < 2)
    return std::nullopt;
  return outside(left, right);
}

}  // namespace hedgerow::schema::word_inclusion
