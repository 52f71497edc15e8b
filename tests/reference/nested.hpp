// The nested kinds by their definitions, with no thought of speed.
#pragma once

#include <set>

#include "hedgerow/operations/automaton.hpp"
#include "reference/inputs.hpp"

namespace hedgerow::reference {

/// The states of a run: at the start, and after each event or letter.
using States = std::vector<Id>;

/// Every successful run. Runs that differ only in their stack symbols or node states are repeated.
std::multiset<States> runs(const Sta& sta, const Term& tree);
std::multiset<States> runs(const Pfa& pfa, const Term& tree);
std::multiset<States> runs(const Nwa& nwa, const NestedWord& word);

bool accepts(const Sta& sta, const Input& input);
bool accepts(const Pfa& pfa, const Input& input);
bool accepts(const Nwa& nwa, const Input& input);

/// By the least relation "a well-matched word leads from p to q".
bool is_empty(const Sta& sta);
bool is_empty(const Nwa& nwa);

}  // namespace hedgerow::reference
