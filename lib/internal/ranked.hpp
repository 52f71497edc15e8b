// What the pictures of a ranked automaton need to know of it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// The states that have trees, in an order in which a bottom-up search reaches them. A state is
/// listed once for each rule that leads to it. Takes linear time.
std::vector<Id> states_from_leaves(const Ta& ta, Budget& budget);

/// `q`, or `{p, q}`.
std::string states_text(std::span<const Id> states, const Names& names);

}  // namespace hedgerow::ranked
