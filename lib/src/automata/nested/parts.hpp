// Building one automaton's parts from another's.
#pragma once

#include "core/renaming.hpp"
#include "hedgerow/nested/sta.hpp"

namespace hedgerow::nested {

/// No states and no rules, over the labels and alphabets of `like`.
Nwa::Parts over_alphabet_of(const Nwa::Parts& like);

/// Adds the rules and the initial and final states of `from` to `to`, which has the same labels.
void add_renamed(const Nwa::Parts& from, const Renaming& state, const Renaming& symbol,
                 Nwa::Parts& to);

/// The tuples whose states are all kept.
Selection renamed(const Selection& selection, const Renaming& state);

/// One state that accepts everything over the alphabets of `like`.
Nwa::Parts everything_over(const Nwa::Parts& like);

}  // namespace hedgerow::nested
