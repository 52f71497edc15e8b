// Problem: a value or a subtree of the left schema has several candidates on the right, and what
// the parent may do next depends on which of them accept it. That set is its *outcome*. Fewer
// candidates can only help a counterexample, so the minimal outcomes are enough: an antichain.
//
// They are found with a test of inclusion. A set T that meets each known outcome is a
// *transversal*. If everything on the left is accepted by some member of T, for each minimal T,
// then each outcome contains a known one. If not, the counterexample has a new outcome.
//
// Example: the left side allows "a" and "b". The candidates 0, 1 and 2 accept "a", "b" and both.
// At first only {0,1,2} is known. The transversal {0} misses "b", whose outcome is {1,2}. Then {1}
// misses "a", with {0,2}. The transversals are now {2} and {0,1}, and both accept everything.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow::schema {

/// Indices of candidates, sorted.
using CandidateSet = std::vector<Id>;

struct Outcome {
  CandidateSet accepted_by;
  /// The caller's number for what has this outcome. With kNone, anything does: it is accepted by
  /// these candidates at most, unless there is a doubt.
  Id example = kNone;
  /// If this is not empty, the outcome is only assumed, since a test has given up for this reason.
  std::string doubt{};
};

struct Escapes {
  /// With the example of each. Their sets may be empty.
  std::vector<Outcome> found;
  std::string doubt;
};

/// Adds `outcome` to an antichain, and says whether it was new.
bool add_minimal(std::vector<Outcome>& antichain, Outcome outcome);

/// The minimal outcomes but the empty one, which is a fault by itself. If there is such a fault,
/// some may be missed. `outside(T)` gives things that no member of T accepts.
std::vector<Outcome> minimal_outcomes(Id candidates,
                                      const std::function<Escapes(const CandidateSet&)>& outside);

}  // namespace hedgerow::schema
