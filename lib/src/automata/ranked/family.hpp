#pragma once

#include "automata/common/family.hpp"
#include "automata/common/invariant.hpp"
#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/ranked/ta.hpp"
#include "hedgerow/ranked/trace.hpp"

namespace hedgerow::ranked {

/// Bottom-up automata on ranked trees.
struct Family {
  using Operand = Ta;
  using BinaryOperand = Ta;
  using Trace = RankedTrace;

  static RunResult run(const Ta& ta, const Input& input, Budget& budget);
  static RankedTrace trace(const Ta& ta, const Input& input, Budget& budget);
  static Info info(const Ta& ta, Budget& budget);
  static StateUse state_use(const Ta& ta, Budget& budget);

  /// Only the accepted input is sure to be a smallest one. If there is no witness, `proof` gets
  /// a RankedInvariant and the names of its states.
  static std::optional<Input> accepted_input(const Ta& ta, Budget& budget,
                                             Invariant* proof = nullptr);
  static std::optional<Input> rejected_input(const Ta& ta, Budget& budget,
                                             Invariant* proof = nullptr);
  static std::optional<Input> inclusion_counterexample(const Ta& first, const Ta& second,
                                                       Budget& budget, Invariant* proof = nullptr);
  static Improvement smaller_rejected_input(const Ta& ta, std::uint64_t size, std::uint64_t spent,
                                            Budget& budget);
  static Improvement smaller_counterexample(const Ta& first, const Ta& second, std::uint64_t size,
                                            std::uint64_t spent, Budget& budget);

  static Ta determinize(const Ta& ta, Budget& budget);
  static Ta complement(const Ta& ta, Budget& budget);
  static Ta trim(const Ta& ta, Budget& budget);
  static Ta reduce(const Ta& ta, Budget& budget);
  static Ta minimize(const Ta& ta, Budget& budget);
  static Ta unite(const Ta& first, const Ta& second, Budget& budget, Warnings& warnings);
  static Ta intersect(const Ta& first, const Ta& second, Budget& budget);
  static Ta subtract(const Ta& first, const Ta& second, Budget& budget);
};
static_assert(AutomatonFamily<Family> && ImprovesWitnesses<Family>);

/// The first label is a constant and the second binary; further ones have the arities 1, 0, 2 in
/// turn.
Ta random_ta(const RandomOptions& options, Budget& budget);

}  // namespace hedgerow::ranked
