// The questions of hedgerow/operations/questions.hpp, with the invariants behind a "yes".
#pragma once

#include <vector>

#include "automata/common/invariant.hpp"
#include "hedgerow/operations/questions.hpp"

namespace hedgerow {

/// Each inclusion that is found to hold adds its invariant to `proof`, unless that is null or the
/// family has none. For an equivalence, that of `first` in `second` comes first.
Answer is_empty(const Automaton& automaton, Budget& budget, std::vector<Invariant>* proof);
Answer is_universal(const Automaton& automaton, Budget& budget, std::vector<Invariant>* proof);
Answer is_included(const Automaton& first, const Automaton& second, Budget& budget,
                   std::vector<Invariant>* proof);
Answer are_equivalent(const Automaton& first, const Automaton& second, Budget& budget,
                      std::vector<Invariant>* proof);

}  // namespace hedgerow
