#include "automata/nested/nwa_view.hpp"

#include "automata/nested/translate.hpp"
#include "core/renaming.hpp"

namespace hedgerow::nested {

NwaView nwa_view(const Sta& sta) {
  return {sta.rules(), Universe::Trees, sta.parts().labels.find(kOtherLabels)};
}

NwaView nwa_view(const AnyKind& automaton, Budget& budget) {
  if (const auto* nwa = std::get_if<Nwa>(&automaton)) return {*nwa, Universe::Words};
  if (const auto* sta = std::get_if<Sta>(&automaton)) return nwa_view(*sta);
  return nwa_view(sta_of(std::get<Pfa>(automaton), budget));
}

const Selection& selection_of(const AnyKind& automaton) {
  static const Selection none;
  if (const auto* sta = std::get_if<Sta>(&automaton)) return sta->selection();
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) return pfa->selection();
  return none;
}

Names listed_labels(const NwaView& view) {
  const Names& labels = view.nwa.parts().labels;
  std::vector<bool> listed(labels.size(), true);
  if (view.wildcard != kNone) listed[view.wildcard] = false;
  return Renaming::keeping(labels, listed).names();
}

NwaView with_wildcard_expanded(const NwaView& view, const Names& labels) {
  const Nwa::Parts& old = view.nwa.parts();
  if (old.labels == labels) return view;
  const Rows<Id> spellings(old.labels.size(), [&](auto put) {
    for (Id label = 0; label < labels.size(); ++label) {
      if (const Id letter = view.letter_for(labels[label]); letter != kNone) put(letter, label);
    }
  });
  const auto spell_alphabet = [&](const std::vector<Id>& alphabet) {
    std::vector<Id> result;
    for (const Id letter : alphabet) {
      result.insert(result.end(), spellings[letter].begin(), spellings[letter].end());
    }
    return result;
  };
  const auto spell_rules = [&]<class Rule>(const std::vector<Rule>& rules) {
    std::vector<Rule> result;
    for (Rule rule : rules) {
      for (const Id label : spellings[rule.label]) {
        rule.label = label;
        result.push_back(rule);
      }
    }
    return result;
  };
  return {Nwa({old.states, old.stack, labels, spell_alphabet(old.call_labels),
               spell_alphabet(old.internal_labels), spell_alphabet(old.return_labels), old.initial,
               old.final, spell_rules(old.calls), spell_rules(old.internals),
               spell_rules(old.returns)}),
          view.universe, view.wildcard == kNone ? kNone : labels.find(kOtherLabels)};
}

Nwa with_alphabets_of(const Nwa& nwa, const Nwa& other) {
  Nwa::Parts parts = nwa.parts();
  for (const auto alphabet :
       {&Nwa::Parts::call_labels, &Nwa::Parts::internal_labels, &Nwa::Parts::return_labels}) {
    const std::vector<Id>& added = other.parts().*alphabet;
    (parts.*alphabet).insert((parts.*alphabet).end(), added.begin(), added.end());
  }
  return Nwa(std::move(parts));
}

}  // namespace hedgerow::nested
