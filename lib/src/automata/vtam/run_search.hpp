// Membership with syntactic tests as a question of emptiness.
#pragma once

#include "automata/vtam/evaluation.hpp"

namespace hedgerow::vtam {

/// Whether some run accepts `tree`; nothing if the budget counts `until_work` steps first.
/// `possible` gives each node at least the states that runs reach there.
std::optional<bool> has_accepting_run(const Vtam& vtam, const Tree& tree,
                                      const Evaluation& possible, std::uint64_t until_work,
                                      Budget& budget);

}  // namespace hedgerow::vtam
