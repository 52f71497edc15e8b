// Membership for VTAM, with a run or the reason that there is none.
#pragma once

#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/trace.hpp"
#include "internal/vtam.hpp"

namespace hedgerow::vtam {

/// Linear in the tree as it is stored, unless there are syntactic tests.
RunResult run_tree(const Vtam& vtam, const Tree& tree, Budget& budget);
VtamTrace trace_tree(const Vtam& vtam, const Tree& tree, Budget& budget);

/// For each node, the states that some run on its subtree gives it.
std::vector<std::vector<Id>> possible_states(const Vtam& vtam, const Tree& tree, Budget& budget);

/// `g(p, q) → r if equal`.
std::string rule_text(const Vtam& vtam, const Vtam::Rule& rule);

}  // namespace hedgerow::vtam
