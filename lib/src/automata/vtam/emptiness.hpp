// The questions that saturation answers. The memories of each state are the trees of the same
// state in a two-way automaton that has one clause for each rule.
#pragma once

#include <optional>

#include "automata/two_way/automaton.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/vtam/vtam.hpp"

namespace hedgerow::vtam {

two_way::Automaton clauses_of(const Vtam& vtam);

/// An accepted tree, shared. A complete decision procedure, unless `until_work` cuts it short.
std::optional<Tree> accepted_tree(const Vtam& vtam, Budget& budget,
                                  std::uint64_t until_work = ~std::uint64_t{0});

/// Why the automaton is or is not empty.
Derivation emptiness_derivation(const Vtam& vtam, Budget& budget);

/// Deciding these exactly can take as long as saturation at its worst, so the effort is bounded.
/// Past the bound, what is not known to be unused counts as used.
struct Usage {
  std::vector<bool> reachable_states;
  std::vector<bool> useful_rules;
  std::optional<bool> finite;
};

Usage usage_of(const Vtam& vtam, Budget& budget);

}  // namespace hedgerow::vtam
