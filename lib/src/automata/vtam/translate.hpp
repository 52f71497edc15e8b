// VTAM to and from the other kinds, and over each other's alphabets.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/nested/nwa.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

/// An alphabet: parts with only labels and actions.
using Alphabet = Vtam::Parts;

/// The symbols of both. Throws Error for one with two actions.
Alphabet united(const Alphabet& first, const Alphabet& second);

/// `known`, and the symbols of `ta` that fit beside it: constants as int0, binary ones as int1.
Alphabet united(const Alphabet& known, const Ta& ta);

/// The same automaton over an alphabet that has its own.
Vtam over(const Alphabet& alphabet, const Vtam& vtam);

/// The trees over `alphabet` that `ta` accepts. The memory is kept, and never looked at.
Vtam over(const Alphabet& alphabet, const Ta& ta, Budget& budget);

/// One state that accepts every tree.
Vtam everything_over(const Alphabet& alphabet);

/// The same language as a ranked automaton.
Ta all_trees_over(const Alphabet& alphabet);

/// A word is the comb xn(…x2(x1(nil, nil), nil)…, nil), and the stack is the memory's left spine.
/// If one label is in two of the NWA's alphabets, all get the prefix call_, int_ or ret_.
Vtam comb_of(const Nwa& nwa);

/// The *skeleton*: an ordinary automaton whose labels also say what a rule does to the memory, so
/// that f(p, p) → q, push h has the label (f, h). Equal trees over
/// these labels have equal memories, so what keeps its language keeps the VTAM's.
Ta skeleton_of(const Vtam& vtam);

/// The reverse, for a `skeleton` that was made from that of `like`.
Vtam from_skeleton(const Ta& skeleton, const Vtam& like);

}  // namespace hedgerow::vtam
