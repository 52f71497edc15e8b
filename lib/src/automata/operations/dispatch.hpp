// The one place that goes from kinds to the families that implement them.
#pragma once

#include "automata/nested/family.hpp"
#include "automata/operations/bit_vectors.hpp"
#include "automata/operations/word_inclusion.hpp"
#include "automata/ranked/family.hpp"
#include "automata/vtam/family.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

inline bool is_nested(Kind kind) {
  return kind <= Kind::Nwa;
}

inline nested::AnyKind as_nested(const Automaton& automaton) {
  if (const auto* sta = std::get_if<Sta>(&automaton)) return *sta;
  if (const auto* pfa = std::get_if<Pfa>(&automaton)) return *pfa;
  return std::get<Nwa>(automaton);
}

inline vtam::Either as_either(const Automaton& automaton) {
  if (const auto* ta = std::get_if<Ta>(&automaton)) return *ta;
  return std::get<Vtam>(automaton);
}

inline Automaton as_automaton(const nested::AnyKind& automaton) {
  return std::visit([](const auto& model) -> Automaton { return model; }, automaton);
}

inline Automaton as_automaton(Ta ta) {
  return ta;
}

inline Automaton as_automaton(Vtam vtam) {
  return vtam;
}

/// A witness names one cube of each set of bit vectors. Any other result stays as it is.
template <class Result>
Result with_short_letters(Result result) {
  if constexpr (std::is_same_v<Result, std::optional<Input>>) {
    if (result) shorten_bit_letters(*result);
  } else if constexpr (std::is_same_v<Result, Answer>) {
    if (result.witness) shorten_bit_letters(*result.witness);
  }
  return result;
}

/// Gives `use(family, operand)`, with an AutomatonFamily and `automaton` as its Operand.
template <class Use>
auto in_family(const Automaton& automaton, Use use) {
  if (const auto* ta = std::get_if<Ta>(&automaton)) return use(ranked::Family{}, *ta);
  if (const auto* with_memory = std::get_if<Vtam>(&automaton))
    return use(vtam::Family{}, *with_memory);
  if (reads_bit_vectors(automaton))
    return with_short_letters(use(nested::Family{}, as_nested(over_minterms(automaton))));
  return use(nested::Family{}, as_nested(automaton));
}

/// The same for two operands. Those that read bit vectors get the same minterms as labels. Throws
/// Error if no family takes both.
template <class Use>
auto in_family(const Automaton& first, const Automaton& second, Use use) {
  if (is_nested(kind_of(first)) != is_nested(kind_of(second))) {
    throw Error("the kinds " + std::string(kind_name(kind_of(first))) + " and " +
                    std::string(kind_name(kind_of(second))) + " do not mix",
                "sta, pfa and nwa go together, and so do ta and vtam; convert --to sta makes an "
                "sta of a ta");
  }
  if (reads_bit_vectors(first) && reads_bit_vectors(second)) {
    const auto [a, b] = over_shared_minterms(first, second);
    return with_short_letters(use(NestedOrWordFamily{}, as_nested(a), as_nested(b)));
  }
  if (is_nested(kind_of(first)))
    return use(NestedOrWordFamily{}, as_nested(first), as_nested(second));
  if (kind_of(first) == Kind::Vtam || kind_of(second) == Kind::Vtam)
    return use(vtam::Family{}, as_either(first), as_either(second));
  return use(ranked::Family{}, std::get<Ta>(first), std::get<Ta>(second));
}

}  // namespace hedgerow
