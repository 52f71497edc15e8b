// Joins the engines, which find proofs, with the checker, which knows nothing of them.
#include <fmt/core.h>

#include "automata/operations/bit_vectors.hpp"
#include "automata/operations/proving.hpp"
#include "proofs/check.hpp"
#include "proofs/proof_data.hpp"

namespace hedgerow {
namespace {

using proofs::Question;

template <class Decide>
ProvedAnswer proved(Question question, Decide decide) {
  auto data = std::make_shared<Proof::Data>(Proof::Data{question, {}});
  Answer answer = decide(&data->invariants);
  if (!answer.yes || data->invariants.empty()) return {std::move(answer), std::nullopt};
  return {std::move(answer), Proof(std::move(data))};
}

Verification verification(std::optional<std::string> fault) {
  return {!fault, std::move(fault).value_or("")};
}

Verification wrong_operand_count(const Proof& proof, const char* needed) {
  return {false, fmt::format("the proof is of the question \"{}\", which takes {}",
                             proof.question(), needed)};
}

}  // namespace

std::string_view Proof::question() const {
  return proofs::kQuestionNames.at(static_cast<std::size_t>(data_->question));
}

ProvedAnswer prove_empty(const Automaton& automaton, Budget& budget) {
  return proved(Question::Empty, [&](auto* proof) { return is_empty(automaton, budget, proof); });
}

ProvedAnswer prove_universal(const Automaton& automaton, Budget& budget) {
  return proved(Question::Universal,
                [&](auto* proof) { return is_universal(automaton, budget, proof); });
}

ProvedAnswer prove_included(const Automaton& first, const Automaton& second, Budget& budget) {
  return proved(Question::Included,
                [&](auto* proof) { return is_included(first, second, budget, proof); });
}

ProvedAnswer prove_equivalent(const Automaton& first, const Automaton& second, Budget& budget) {
  return proved(Question::Equivalent,
                [&](auto* proof) { return are_equivalent(first, second, budget, proof); });
}

Verification verify(const Proof& proof, const Automaton& automaton, Budget& budget) {
  const auto& [question, invariants] = proof.data();
  if (proofs::has_two_operands(question)) return wrong_operand_count(proof, "two operands");
  const Automaton a = over_minterms(automaton, budget);
  return verification(question == Question::Empty
                          ? proofs::fault_of(invariants[0], &a, nullptr, budget)
                          : proofs::fault_of(invariants[0], nullptr, &a, budget));
}

Verification verify(const Proof& proof, const Automaton& first, const Automaton& second,
                    Budget& budget) {
  const auto& [question, invariants] = proof.data();
  if (!proofs::has_two_operands(question)) return wrong_operand_count(proof, "one operand");
  const auto [a, b] = reads_bit_vectors(first) && reads_bit_vectors(second)
                          ? over_shared_minterms(first, second)
                          : std::pair(first, second);
  const auto fault = proofs::fault_of(invariants[0], &a, &b, budget);
  if (question == Question::Included) return verification(fault);
  if (fault) return {false, "with A on the left and B on the right, " + *fault};
  if (const auto back = proofs::fault_of(invariants[1], &b, &a, budget))
    return {false, "with B on the left and A on the right, " + *back};
  return {true, {}};
}

}  // namespace hedgerow
