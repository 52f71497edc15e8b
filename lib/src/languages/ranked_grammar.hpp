#pragma once

#include "languages/grammar.hpp"

namespace hedgerow::languages {

/// Each nonterminal becomes a state, and so does each other argument. `parts` has the alphabet.
Ta ranked_automaton(const Grammar& grammar, Ta::Parts parts, Budget& budget);

}  // namespace hedgerow::languages
