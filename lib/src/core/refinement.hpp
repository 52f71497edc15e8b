#pragma once

#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/names.hpp"

namespace hedgerow {

/// Something that the element `owner` can do: `tag` says what, and it involves up to two other
/// elements (kNone where there is none).
struct Trait {
  Id owner;
  Id tag;
  Id first;
  Id second;
};

/// The coarsest refinement of `colours` in which elements of one colour have the same traits, up to
/// the colours of the elements involved. This is bisimulation, and for a deterministic automaton
/// it is Nerode's congruence. Colours are numbered from 0 by first occurrence.
std::vector<Id> refine(const std::vector<Id>& colours, const std::vector<Trait>& traits,
                       Budget& budget);

/// The same partition, with colours numbered from 0 by first occurrence.
std::vector<Id> renumbered(const std::vector<Id>& colours);

}  // namespace hedgerow
