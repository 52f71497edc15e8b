#include "schema/words/short_words.hpp"

namespace hedgerow::schema::word_inclusion {
namespace {

void append_cheapest(LetterPatterns& patterns, Id id, ContentWord& word) {
  const Pattern it = patterns[id];
  if (it.nullable) return;
  if (patterns.is_letter(id)) {
    word.push_back(id);
  } else if (it.kind == PatternKind::Choice) {
    const auto price = [&](Id option) { return patterns.measures(option).cheapest; };
    append_cheapest(patterns, std::ranges::min(patterns.operands(id), {}, price), word);
  } else if (it.kind == PatternKind::Repeat) {
    ContentWord once;
    append_cheapest(patterns, it.inner(), once);
    for (Id round = 0; round < it.least(); ++round)
      word.insert(word.end(), once.begin(), once.end());
  } else {
    for (const Id part : patterns.parts(id, it.kind)) append_cheapest(patterns, part, word);
  }
}

// Stops early once the word is too long.
void append_at_least(LetterPatterns& patterns, Id id, std::uint64_t length, ContentWord& word) {
  const Pattern it = patterns[id];
  if ((it.nullable && length == 0) || word.size() > kLongestWord) return;
  if (patterns.is_letter(id)) {
    word.push_back(id);
    return;
  }
  if (it.kind == PatternKind::Choice) {
    const auto price = [&](Id option) {
      const Measures measures = patterns.measures(option);
      return std::tuple(measures.longest < length, measures.shortest, measures.cheapest.first);
    };
    append_at_least(patterns, std::ranges::min(patterns.operands(id), {}, price), length, word);
    return;
  }
  const std::uint64_t goal = word.size() + length;
  // Each part gives what is still missing once the later ones have given their least.
  std::uint64_t later = patterns.measures(id).shortest;
  const auto take = [&](Id part) {
    const Measures measures = patterns.measures(part);
    later -= std::min(later, measures.shortest);
    const std::uint64_t missing = goal - std::min(goal, word.size() + later);
    append_at_least(patterns, part, std::min(missing, measures.longest), word);
  };
  if (it.kind == PatternKind::Repeat) {
    while ((later > 0 || word.size() < goal) && word.size() <= kLongestWord) take(it.inner());
  } else {
    for (const Id part : patterns.parts(id, it.kind)) take(part);
  }
}

// Finds a word by its projection. To lift b to (x | y+), (a | b), z, where a and b are fixed, it
// steps over (x | y+) to the b, and is left with z. What is stepped over or left gives its cheapest
// word that has no fixed letter, which makes x b z. The steps are tried depth first, cheapest
// first.
class Lifting {
 public:
  Lifting(LetterPatterns& patterns, Alphabet fixed)
      : patterns_(patterns),
        free_(patterns, Substitution::Of::These, fixed, Patterns::kNotAllowed) {}

  MaybeWord run(Id id, const ContentWord& word) {
    ContentWord attributes;
    ContentWord children;
    for (const Id letter : word)
      (patterns_.name(letter) == kNone ? children : attributes).push_back(letter);
    for (const Id letter : attributes) id = patterns_.derivative(id, letter);
    const std::uint64_t deadline = patterns_.effort.spent() + Effort::kMost;
    std::vector<Step> path(children.size() + 1);
    std::vector<std::pair<Id, Step>> stack{{0, {Patterns::kEmpty, id}}};
    TupleTable<2> seen;
    while (!stack.empty() && patterns_.effort.spent() < deadline) {
      const auto [read, step] = stack.back();
      stack.pop_back();
      if (!seen.insert({read, step.rest})) continue;
      path[read] = step;
      if (read == children.size()) {
        if (free_(step.rest) == Patterns::kNotAllowed) continue;
        return spell(std::move(attributes), children, path);
      }
      std::vector<Step> next = steps(step.rest, children[read]);
      std::ranges::stable_sort(next, std::greater<>(), [&](const Step& option) {
        return patterns_.cost(option.skipped) + patterns_.cost(option.rest);
      });
      for (const Step& option : next) stack.emplace_back(read + 1, option);
    }
    return std::nullopt;
  }

 private:
  struct Step {
    Id skipped;
    Id rest;
  };

  MaybeWord spell(ContentWord word, const ContentWord& children, const std::vector<Step>& path) {
    for (std::size_t at = 0; at <= children.size(); ++at) {
      const Id filler = at < children.size() ? path[at + 1].skipped : free_(path[at].rest);
      if (word.size() + patterns_.measures(filler).cheapest.second > kLongestWord)
        return std::nullopt;
      append_cheapest(patterns_, filler, word);
      if (at < children.size()) word.push_back(children[at]);
    }
    return word;
  }

  std::vector<Step> steps(Id id, Id letter) {
    if (id == letter) return {{Patterns::kEmpty, Patterns::kEmpty}};
    const Pattern it = patterns_[id];
    if (patterns_.is_letter(id) || !patterns_.has(id, Pattern::Elements)) return {};
    if (const auto known = steps_.find(pack(id, letter)); known != steps_.end())
      return known->second;
    std::vector<Step> all;
    if (it.kind == PatternKind::Group) {
      all = steps_in_group(id, letter);
    } else if (it.kind == PatternKind::Repeat) {
      all = steps(it.inner(), letter);
      for (Step& step : all) step.rest = patterns_.group(step.rest, patterns_.after_one_round(id));
    } else {
      const auto parts = patterns_.operands(id);
      patterns_.effort.spend(parts.size() / 4);
      for (std::size_t at = 0; at < parts.size(); ++at) {
        for (Step step : steps(parts[at], letter)) {
          if (it.kind == PatternKind::Interleave)
            step.rest = patterns_.with_part(id, at, step.rest);
          all.push_back(step);
        }
      }
    }
    patterns_.effort.spend(1 + 4 * all.size());
    steps_.emplace(pack(id, letter), all);
    return all;
  }

  std::vector<Step> steps_in_group(Id id, Id letter) {
    std::vector<Step> all;
    std::vector<Id> passed;
    while (id != Patterns::kEmpty) {
      const auto [first, rest] = patterns_.head_and_tail(id);
      if (contains(patterns_.alphabet(first), letter)) {
        const Id skipped = patterns_.join(passed, PatternKind::Group);
        for (const Step& step : steps(first, letter))
          all.push_back({patterns_.group(skipped, step.skipped), patterns_.group(step.rest, rest)});
      }
      if (!patterns_.nullable(first)) {
        if (free_(first) == Patterns::kNotAllowed) break;
        passed.push_back(free_(first));
      }
      id = rest;
    }
    return all;
  }

  LetterPatterns& patterns_;
  Substitution free_;
  std::unordered_map<std::uint64_t, std::vector<Step>> steps_;
};

}  // namespace

MaybeWord between(LetterPatterns& patterns, Id before, const ContentWord& middle, Id after) {
  const std::uint64_t length = patterns.measures(before).cheapest.second + middle.size() +
                               patterns.measures(after).cheapest.second;
  if (length > kLongestWord) return std::nullopt;
  ContentWord word;
  append_cheapest(patterns, before, word);
  word.insert(word.end(), middle.begin(), middle.end());
  append_cheapest(patterns, after, word);
  return word;
}

MaybeWord word_of_length(LetterPatterns& patterns, Id id, std::uint64_t length) {
  if (std::max(length, patterns.measures(id).shortest) > kLongestWord) return std::nullopt;
  ContentWord word;
  append_at_least(patterns, id, length, word);
  if (word.size() > kLongestWord) return std::nullopt;
  return word;
}

MaybeWord lifted(LetterPatterns& patterns, Id id, const ContentWord& word, Alphabet fixed) {
  return Lifting(patterns, fixed).run(id, word);
}

}  // namespace hedgerow::schema::word_inclusion
