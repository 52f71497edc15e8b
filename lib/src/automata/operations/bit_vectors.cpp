#include "automata/operations/bit_vectors.hpp"

#include <algorithm>

#include "symbolic/minterms.hpp"

namespace hedgerow {
namespace {

// For the steps that are given no budget.
constexpr Limits kMintermLimits{.seconds = {}, .states = 1 << 24, .memory_bytes = {}};

const Names& all_labels(const Automaton& automaton) {
  return std::visit([](const auto& model) -> const Names& { return model.parts().labels; },
                    automaton);
}

// Collects the formulas of labels. Each `add` gives the number of each label's formula, or kNone.
struct LabelFormulas {
  std::vector<std::string_view> texts;

  template <class IsInternal>
  std::vector<Id> add(const Names& labels, IsInternal is_internal) {
    std::vector<Id> numbers(labels.size(), kNone);
    for (Id label = 0; label < labels.size(); ++label) {
      if (!labels[label].starts_with(kBitsPrefix) || !is_internal(label)) continue;
      const std::string_view formula = labels[label].substr(kBitsPrefix.size());
      if (symbolic::mistake_in(formula).expected != nullptr) continue;
      numbers[label] = count(texts);
      texts.push_back(formula);
    }
    return numbers;
  }

  std::vector<Id> add(const Nwa& nwa) {
    const Nwa::Parts& parts = nwa.parts();
    return add(parts.labels, [&](Id label) {
      return !contains(parts.call_labels, label) && !contains(parts.return_labels, label);
    });
  }

  std::vector<Id> add(const NestedWord& word) {
    std::vector<bool> internal(word.labels.size(), true);
    const auto mark = [&](const std::vector<Letter>& letters) {
      for (const Letter letter : letters) {
        if (letter.sort == Sort::Call || letter.sort == Sort::Return) internal[letter.id] = false;
      }
    };
    std::for_each(word.parts.begin(), word.parts.end(), mark);
    mark(word.letters);
    return add(word.labels, [&](Id label) { return bool{internal[label]}; });
  }
};

Nwa split_into(const symbolic::Minterms& minterms, const Nwa& nwa,
               const std::vector<Id>& formula_of, Budget& budget) {
  const Nwa::Parts& old = nwa.parts();
  Nwa::Parts parts = old;
  parts.labels = {};
  for (const std::string& text : minterms.texts) parts.labels.add(std::string(kBitsPrefix) + text);
  parts.internal_labels = all_ids(parts.labels.size());
  const auto kept = [&](Id label) { return parts.labels.add(old.labels[label]); };
  for (const Id label : old.internal_labels) {
    if (formula_of[label] == kNone) parts.internal_labels.push_back(kept(label));
  }
  for (Id& label : parts.call_labels) label = kept(label);
  for (Id& label : parts.return_labels) label = kept(label);
  for (CallRule& rule : parts.calls) rule.label = kept(rule.label);
  for (ReturnRule& rule : parts.returns) rule.label = kept(rule.label);
  parts.internals.clear();
  for (const auto [from, label, to] : old.internals) {
    if (formula_of[label] == kNone) {
      parts.internals.push_back({from, kept(label), to});
      continue;
    }
    const std::span<const Id> letters = minterms.of_formula[formula_of[label]];
    budget.tick(letters.size());
    for (const Id letter : letters) parts.internals.push_back({from, letter, to});
  }
  return Nwa(std::move(parts));
}

bool has_sets_of(const Names& labels, const Names& others) {
  for (Id label = 0; label < others.size(); ++label) {
    if (others[label].starts_with(kBitsPrefix) && labels.find(others[label]) == kNone) return false;
  }
  return true;
}

template <class NameOf>
NestedWord with_labels_named(NestedWord word, NameOf name_of) {
  Names labels;
  std::vector<Id> image(word.labels.size());
  for (Id label = 0; label < image.size(); ++label) image[label] = labels.add(name_of(label));
  const auto rename = [&](std::vector<Letter>& letters) {
    for (Letter& letter : letters) {
      if (letter.sort != Sort::Part) letter.id = image[letter.id];
    }
  };
  std::for_each(word.parts.begin(), word.parts.end(), rename);
  rename(word.letters);
  word.labels = std::move(labels);
  return word;
}

}  // namespace

bool reads_bit_vectors(const Automaton& automaton) {
  return !has_sets_of({}, all_labels(automaton));
}

Automaton over_minterms(const Automaton& automaton, Budget& budget) {
  const auto* nwa = std::get_if<Nwa>(&automaton);
  if (nwa == nullptr) return automaton;
  LabelFormulas formulas;
  const std::vector<Id> formula_of = formulas.add(*nwa);
  if (formulas.texts.empty()) return automaton;
  symbolic::Propositions sets(formulas.texts, budget);
  const symbolic::Minterms minterms = minterms_of(sets, budget);
  if (std::equal(minterms.texts.begin(), minterms.texts.end(), formulas.texts.begin(),
                 formulas.texts.end()) &&
      nwa->parts().internal_labels.size() == nwa->parts().labels.size())
    return automaton;
  return split_into(minterms, *nwa, formula_of, budget);
}

Automaton over_minterms(const Automaton& automaton) {
  Budget budget(kMintermLimits);
  budget.begin("finding minterms");
  return over_minterms(automaton, budget);
}

std::pair<Automaton, Automaton> over_shared_minterms(const Automaton& first,
                                                     const Automaton& second) {
  const auto* left = std::get_if<Nwa>(&first);
  const auto* right = std::get_if<Nwa>(&second);
  if (left == nullptr || right == nullptr) {
    if (has_sets_of(all_labels(first), all_labels(second)) &&
        has_sets_of(all_labels(second), all_labels(first))) {
      return {first, second};
    }
    throw Error("labels that start with bits: are sets of bit vectors only in an nwa",
                "compare or combine the automata before you convert them");
  }
  LabelFormulas formulas;
  const std::vector<Id> of_left = formulas.add(*left);
  const std::vector<Id> of_right = formulas.add(*right);
  if (formulas.texts.empty()) return {first, second};
  Budget budget(kMintermLimits);
  budget.begin("finding minterms");
  symbolic::Propositions sets(formulas.texts, budget);
  const symbolic::Minterms minterms = minterms_of(sets, budget);
  return {split_into(minterms, *left, of_left, budget),
          split_into(minterms, *right, of_right, budget)};
}

std::optional<Input> in_labels_of(const Automaton& automaton, const Input& input, Budget& budget) {
  const auto* word = std::get_if<NestedWord>(&input);
  if (kind_of(automaton) != Kind::Nwa || word == nullptr || has_sets_of({}, word->labels))
    return std::nullopt;
  const Nwa nwa = std::get<Nwa>(over_minterms(automaton, budget));
  LabelFormulas formulas;
  const std::vector<Id> of_automaton = formulas.add(nwa);
  const std::vector<Id> of_word = formulas.add(*word);
  symbolic::Propositions sets(formulas.texts, budget);
  return with_labels_named(*word, [&](Id letter) {
    if (of_word[letter] == kNone || sets.sets()[of_word[letter]] == symbolic::Bdds::kFalse)
      return word->labels[letter];
    // A minterm's least vector is in no other. A witness has all of them among its labels.
    const Id same = nwa.parts().labels.find(word->labels[letter]);
    if (same != kNone && of_automaton[same] != kNone) return word->labels[letter];
    const std::vector<Id> least = sets.bdds().solution(sets.sets()[of_word[letter]]);
    budget.tick(of_automaton.size());
    for (Id label = 0; label < of_automaton.size(); ++label) {
      if (of_automaton[label] != kNone && sets.has(sets.sets()[of_automaton[label]], least))
        return nwa.parts().labels[label];
    }
    return word->labels[letter];
  });
}

void shorten_bit_letters(Input& input) {
  auto* word = std::get_if<NestedWord>(&input);
  if (word == nullptr) return;
  LabelFormulas formulas;
  const std::vector<Id> formula_of = formulas.add(*word);
  Budget budget(kMintermLimits);
  const symbolic::Propositions sets(formulas.texts, budget);
  *word = with_labels_named(*word, [&](Id label) {
    if (formula_of[label] == kNone) return std::string(word->labels[label]);
    return std::string(kBitsPrefix) + sets.least_cube(sets.sets()[formula_of[label]]);
  });
}

}  // namespace hedgerow
