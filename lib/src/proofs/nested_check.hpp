// The checks for sta, pfa and nwa.
#pragma once

#include <stdexcept>
#include <string>

#include "automata/common/invariant.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::proofs {

/// A condition that an invariant breaks. `what()` says which.
struct Broken : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// Two operands as plain nested-word automata with the same labels.
struct NestedOperands {
  Nwa left;
  Nwa right;
  /// Whether only trees count, and not all nested words.
  bool on_trees;
  /// The label that neither operand lists.
  Id other_label;

  /// A rule of `left`, for a message.
  [[nodiscard]] std::string text_of(const CallRule& rule) const;
  [[nodiscard]] std::string text_of(const InternalRule& rule) const;
  [[nodiscard]] std::string text_of(const ReturnRule& rule) const;
};

/// The operands are those of `fault_of`, and of a nested kind.
NestedOperands nested_operands(const Automaton* left, const Automaton* right, Budget& budget);

/// Both throw Broken unless the invariant holds. Its ids are those of `both`.
void check_summaries(const SummaryInvariant& invariant, const NestedOperands& both, Budget& budget);
void check_simulation(const SimulationInvariant& invariant, const NestedOperands& both,
                      Budget& budget);

}  // namespace hedgerow::proofs
