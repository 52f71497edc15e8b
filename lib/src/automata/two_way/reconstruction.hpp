// Proofs that a state has a tree.
#pragma once

#include "automata/two_way/saturation.hpp"

namespace hedgerow::two_way {

/// One use of a clause, over the proofs of its first and second state (kNone for a leaf).
struct Inference {
  Id clause;
  Id first;
  Id second;
};

/// A proof that `state` has a tree, in the automaton's own clauses. It is shared: an inference
/// refers to earlier ones, and the last is the conclusion. Some may be unused.
/// `saturation` must have found `state` inhabited.
std::vector<Inference> prove(const Saturation& saturation, Id state, Budget& budget);

}  // namespace hedgerow::two_way
