#pragma once

#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// A labelled transition from the element `source` to an ordered pair of elements, such as a state
/// and a stack symbol (kNone where there is none).
struct Hyperedge {
  Id source;
  Id label;
  Id first;
  Id second;
};
/// The coarsest refinement of `colours` in which elements of one colour have the same hyperedges,
/// up to the colours of the targets. This is bisimulation, and for a deterministic automaton it is
/// Nerode's congruence. Colours are numbered from 0 by first occurrence.
std::vector<Id> refine(const std::vector<Id>& colours, const std::vector<Hyperedge>& hyperedges,
                       Budget& budget);

/// The same partition, with colours numbered from 0 by first occurrence.
std::vector<Id> renumbered(const std::vector<Id>& colours);

}  // namespace hedgerow
