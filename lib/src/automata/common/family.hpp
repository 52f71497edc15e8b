// What a family of automata must offer. A family is the kinds that share their algorithms: nested
// (sta, pfa and nwa), ranked (ta) and vtam. Each is a type of static functions, and
// operations/dispatch.hpp chooses one by the kinds of the operands.
//
// Every function may throw LimitReached. One that a family cannot have, such as `minimize` where no
// minimum is unique, throws Error with the reason.
#pragma once

#include <concepts>
#include <optional>

#include "automata/common/invariant.hpp"
#include "automata/common/lint.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow {

/// Runs on one well-formed input. `F::Operand` is an automaton of any of the family's kinds.
template <class F>
concept RunsInputs = requires(const typename F::Operand& automaton, const Input& input,
                              Budget& budget) {
  { F::run(automaton, input, budget) } -> std::same_as<RunResult>;
  { F::trace(automaton, input, budget) } -> std::same_as<typename F::Trace>;
};

/// Sizes and properties, and the states that runs use.
template <class F>
concept DescribesAutomata = requires(const typename F::Operand& automaton, Budget& budget) {
  { F::info(automaton, budget) } -> std::same_as<Info>;
  { F::state_use(automaton, budget) } -> std::same_as<StateUse>;
};

/// Emptiness, universality and inclusion, each as the search for a witness of "no". Giving none
/// means that there is none. The caller replays the witness. `F::BinaryOperand` is one of two
/// operands, and may also admit the kinds of another family that this one can embed.
template <class F>
concept FindsWitnesses = requires(const typename F::Operand& automaton,
                                  const typename F::BinaryOperand& operand, Budget& budget) {
  { F::accepted_input(automaton, budget) } -> std::same_as<std::optional<Input>>;
  { F::rejected_input(automaton, budget) } -> std::same_as<std::optional<Input>>;
  { F::inclusion_counterexample(operand, operand, budget) } -> std::same_as<std::optional<Input>>;
};

/// Optional, for a family that can prove a "yes". Where these searches find no witness, they fill
/// in `proof` unless it is null.
template <class F>
concept FindsInvariants = requires(const typename F::Operand& automaton,
                                   const typename F::BinaryOperand& operand, Budget& budget,
                                   Invariant* proof) {
  F::accepted_input(automaton, budget, proof);
  F::rejected_input(automaton, budget, proof);
  F::inclusion_counterexample(operand, operand, budget, proof);
};

/// The outcome of a search for a witness that is smaller than a known one.
struct Improvement {
  std::optional<Input> smaller;
  /// Whether it is proved that there is none smaller still.
  bool complete = true;
};

/// Optional, for a family whose first witness need not be a smallest one. `size` is that witness's,
/// and `spent` the work that finding it took. The effort is bounded, and a limit only ends the
/// search.
template <class F>
concept ImprovesWitnesses = requires(const typename F::Operand& automaton,
                                     const typename F::BinaryOperand& operand, std::uint64_t size,
                                     std::uint64_t spent, Budget& budget) {
  { F::smaller_rejected_input(automaton, size, spent, budget) } -> std::same_as<Improvement>;
  { F::smaller_counterexample(operand, operand, size, spent, budget) } -> std::same_as<Improvement>;
};

/// The constructions of hedgerow/operations/constructions.hpp, which has their contracts. Only a
/// union can have inputs that the kind of its result cannot express, so only it warns.
template <class F>
concept BuildsAutomata = requires(const typename F::Operand& automaton,
                                  const typename F::BinaryOperand& operand, Budget& budget,
                                  Warnings& warnings) {
  { F::determinize(automaton, budget) } -> std::same_as<typename F::Operand>;
  { F::complement(automaton, budget) } -> std::same_as<typename F::Operand>;
  { F::trim(automaton, budget) } -> std::same_as<typename F::Operand>;
  { F::reduce(automaton, budget) } -> std::same_as<typename F::Operand>;
  { F::minimize(automaton, budget) } -> std::same_as<typename F::Operand>;
  { F::unite(operand, operand, budget, warnings) } -> std::same_as<typename F::Operand>;
  { F::intersect(operand, operand, budget) } -> std::same_as<typename F::Operand>;
  { F::subtract(operand, operand, budget) } -> std::same_as<typename F::Operand>;
};

template <class F>
concept AutomatonFamily =
    RunsInputs<F> && DescribesAutomata<F> && FindsWitnesses<F> && BuildsAutomata<F>;

}  // namespace hedgerow
