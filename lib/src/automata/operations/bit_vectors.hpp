// Word automata whose letters are bit vectors. An internal label such as `bits:a2&!a1` stands for
// the vectors that satisfy its formula, so the meaning survives every construction and file. The
// readers and the dispatch make the labels disjoint and let them cover all vectors, so algorithms
// take them as letters.
#pragma once

#include <optional>
#include <utility>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/input.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

inline constexpr std::string_view kBitsPrefix = "bits:";

/// Whether a label starts with that prefix.
bool reads_bit_vectors(const Automaton& automaton);

/// The same language, with the minterms of its sets of bit vectors as labels.
Automaton over_minterms(const Automaton& automaton, Budget& budget);
/// The same within fixed limits, for a caller that has no budget.
Automaton over_minterms(const Automaton& automaton);

/// Both over the minterms of all their sets. Throws Error if they differ in those, and one is no
/// NWA.
std::pair<Automaton, Automaton> over_shared_minterms(const Automaton& first,
                                                     const Automaton& second);

/// `input` with each set of bit vectors replaced by the automaton's minterm that has the set's
/// least vector. Gives nothing if there is none to replace.
std::optional<Input> in_labels_of(const Automaton& automaton, const Input& input, Budget& budget);

/// Cuts each set of bit vectors in a word down to the cube that has its least vector.
void shorten_bit_letters(Input& input);

}  // namespace hedgerow
