#pragma once

#include "automata/common/family.hpp"
#include "automata/vtam/combine.hpp"
#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/vtam/trace.hpp"

namespace hedgerow::vtam {

/// Visibly tree automata with memory. One of two operands may be a ta. Whatever would decide
/// universality under syntactic tests throws Error.
struct Family {
  using Operand = Vtam;
  using BinaryOperand = Either;
  using Trace = VtamTrace;

  static RunResult run(const Vtam& vtam, const Input& input, Budget& budget);
  static VtamTrace trace(const Vtam& vtam, const Input& input, Budget& budget);
  static Info info(const Vtam& vtam, Budget& budget);
  static StateUse state_use(const Vtam& vtam, Budget& budget);

  static std::optional<Input> accepted_input(const Vtam& vtam, Budget& budget);
  static std::optional<Input> rejected_input(const Vtam& vtam, Budget& budget);
  static std::optional<Input> inclusion_counterexample(const Either& first, const Either& second,
                                                       Budget& budget);

  static Vtam determinize(const Vtam& vtam, Budget& budget);
  static Vtam complement(const Vtam& vtam, Budget& budget);
  static Vtam trim(const Vtam& vtam, Budget& budget);
  static Vtam reduce(const Vtam& vtam, Budget& budget);
  [[noreturn]] static Vtam minimize(const Vtam& vtam, Budget& budget);
  static Vtam unite(const Either& first, const Either& second, Budget& budget, Warnings& warnings);
  static Vtam intersect(const Either& first, const Either& second, Budget& budget);
  static Vtam subtract(const Either& first, const Either& second, Budget& budget);
};
static_assert(AutomatonFamily<Family>);

/// The first label is a constant. The actions of the others are push, int1, pop11, int2, pop22,
/// pop12, pop21 and int0 in turn.
Vtam random_vtam(const RandomOptions& options, Budget& budget);

}  // namespace hedgerow::vtam
