// The three nested kinds as the one engine sees them, and over each other's alphabets.
#pragma once

#include <variant>

#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/nested/pfa.hpp"

namespace hedgerow::nested {

using AnyKind = std::variant<Sta, Pfa, Nwa>;

struct NwaView {
  Nwa nwa;
  Universe universe;
  /// The label that stands for all unlisted ones, or kNone.
  Id wildcard = kNone;

  /// The letter that reads `label`, or kNone.
  [[nodiscard]] Id letter_for(std::string_view label) const {
    const Id letter = nwa.parts().labels.find(label);
    return letter == kNone ? wildcard : letter;
  }
};

NwaView nwa_view(const Sta& sta);
NwaView nwa_view(const AnyKind& automaton, Budget& budget);

const Selection& selection_of(const AnyKind& automaton);

/// The labels that `view` lists, which do not include the wildcard.
Names listed_labels(const NwaView& view);

/// The same automaton over `labels`, which must have those it lists. The wildcard's rules are
/// copied for each of the others.
NwaView with_wildcard_expanded(const NwaView& view, const Names& labels);

/// `nwa` with the alphabets of `other` added to its own. Both have the same labels.
Nwa with_alphabets_of(const Nwa& nwa, const Nwa& other);

}  // namespace hedgerow::nested
