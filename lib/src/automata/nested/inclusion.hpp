#pragma once

#include <optional>

#include "automata/common/invariant.hpp"
#include "automata/nested/lazy_automaton.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/nested_word.hpp"

namespace hedgerow::nested {

/// Where the proof of an inclusion goes, if one is wanted.
struct ProofRequest {
  Invariant* invariant = nullptr;
  /// Whether the proof may be a simulation, which names the right automaton's stack symbols.
  bool may_name_symbols = true;
};

/// A shortest input of `universe` that `left` accepts and `right` does not. Both have the same
/// labels.
std::optional<NestedWord> shortest_difference(const Nwa& left, const Nwa& right, Universe universe,
                                              Budget& budget, ProofRequest proof = {});

/// Tries to prove inclusion by a simulation. False means nothing.
bool included_by_simulation(const Nwa& left, const Nwa& right, Budget& budget,
                            ProofRequest proof = {});

/// Tries to prove inclusion by following only the runs of `right` that look like simulating those
/// of `left`. Unlike a simulation, this sees which states and stack symbols occur together. False
/// means nothing.
bool included_by_guided_search(const Nwa& left, const Nwa& right, Universe universe, Budget& budget,
                               ProofRequest proof = {});

/// Gives `invariant` the names of the two automata.
void name_after(const Nwa& left, const Nwa& right, Invariant& invariant);

}  // namespace hedgerow::nested
