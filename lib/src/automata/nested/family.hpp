#pragma once

#include "automata/common/family.hpp"
#include "automata/common/invariant.hpp"
#include "automata/nested/nwa_view.hpp"
#include "hedgerow/nested/trace.hpp"

namespace hedgerow::nested {

/// STA, PFA and NWA, in any mix. A result has the kind of the first operand.
struct Family {
  using Operand = AnyKind;
  using BinaryOperand = AnyKind;
  using Trace = NestedTrace;

  static RunResult run(const AnyKind& automaton, const Input& input, Budget& budget);
  static NestedTrace trace(const AnyKind& automaton, const Input& input, Budget& budget);
  static Info info(const AnyKind& automaton, Budget& budget);
  static StateUse state_use(const AnyKind& automaton, Budget& budget);

  /// The witnesses are smallest ones, in the notation of the first operand. Where there is none,
  /// `proof` is filled in.
  static std::optional<Input> accepted_input(const AnyKind& automaton, Budget& budget,
                                             Invariant* proof = nullptr);
  static std::optional<Input> rejected_input(const AnyKind& automaton, Budget& budget,
                                             Invariant* proof = nullptr);
  static std::optional<Input> inclusion_counterexample(const AnyKind& first, const AnyKind& second,
                                                       Budget& budget, Invariant* proof = nullptr);

  static AnyKind determinize(const AnyKind& automaton, Budget& budget);
  static AnyKind complement(const AnyKind& automaton, Budget& budget);
  static AnyKind trim(const AnyKind& automaton, Budget& budget);
  static AnyKind reduce(const AnyKind& automaton, Budget& budget);
  /// Only for an NWA whose words have internal letters alone.
  static AnyKind minimize(const AnyKind& automaton, Budget& budget);
  static AnyKind unite(const AnyKind& first, const AnyKind& second, Budget& budget,
                       Warnings& warnings);
  static AnyKind intersect(const AnyKind& first, const AnyKind& second, Budget& budget);
  static AnyKind subtract(const AnyKind& first, const AnyKind& second, Budget& budget);
};
static_assert(AutomatonFamily<Family>);

/// What the other kind cannot express is left out, with a warning.
Sta as_sta(const AnyKind& automaton, Budget& budget, Warnings& warnings);
Nwa as_nwa(const AnyKind& automaton, Budget& budget, Warnings& warnings);

}  // namespace hedgerow::nested
