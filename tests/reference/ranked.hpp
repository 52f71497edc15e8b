// Ranked tree automata by their definition.
#pragma once

#include <set>

#include "hedgerow/ranked/ta.hpp"
#include "reference/inputs.hpp"

namespace hedgerow::reference {

using StateSet = std::set<Id>;

/// The states that the automaton reaches at `label` over children with those sets of states.
StateSet step(const Ta& ta, std::string_view label, const std::vector<StateSet>& children);

StateSet states_of(const Ta& ta, const Term& tree);
bool accepts(const Ta& ta, const Input& input);

/// The subset construction on two automata in step: the pairs of sets that trees over the symbols
/// of the first reach, by trying every tuple again until nothing is new.
std::set<std::pair<StateSet, StateSet>> reached_pairs(const Ta& first, const Ta& second);

bool has_final(const Ta& ta, const StateSet& states);

}  // namespace hedgerow::reference
