// The clauses that a saturation derived, as numbered steps for a reader.
#pragma once

#include <functional>

#include "automata/two_way/saturation.hpp"
#include "hedgerow/automata/results.hpp"

namespace hedgerow::two_way {

/// `p&~q`.
std::string conjunction_name(const Saturation& saturation, Id conjunction);

/// The automaton's clauses, each with `source(clause)` as its reason, and then what was derived:
/// all that the tree of `goal` rests on, or with kNone the facts of every state.
Derivation explain(const Saturation& saturation, Id goal,
                   const std::function<std::string(Id)>& source, Budget& budget);

}  // namespace hedgerow::two_way
