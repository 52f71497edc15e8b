#pragma once

#include <functional>

#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/ranked/trace.hpp"
#include "internal/ranked.hpp"

namespace hedgerow::ranked {

/// Both take time linear in the tree as it is stored.
RunResult run_tree(const Ta& ta, const Tree& tree, Budget& budget);
RankedTrace trace_tree(const Ta& ta, const Tree& tree, Budget& budget);

/// The first node with no state whose children all have one.
struct Stuck {
  Id node = kNone;
  /// "the node /f/g[2] has no state", and its number in document order.
  RunResult result;
};

/// `has_state(node)` must be false for the root.
Stuck find_stuck(const Tree& tree, const std::function<bool(Id)>& has_state);

/// The verdict for a root that has `states`, none of them final.
RunResult not_final(std::span<const Id> states, const Names& names);

/// For each node, the states that some run on its subtree gives it.
std::vector<std::vector<Id>> possible_states(const Ta& ta, const Tree& tree, Budget& budget);

}  // namespace hedgerow::ranked
