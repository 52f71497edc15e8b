// The questions with a proof of their "yes", and its check.
#pragma once

#include "hedgerow/proofs/proof.hpp"
#include "internal/requests/report.hpp"

namespace hedgerow::requests {

struct ProvedReport : AnswerReport {
  /// A "no" has none. For a VTAM or a schema there is none either, and a warning says so.
  std::optional<Proof> proof{};
};

ProvedReport ask_empty_with_proof(const Operand& operand, Context& context);
/// If `alphabet` is not null, its labels count too.
ProvedReport ask_universal_with_proof(const Operand& operand, const Operand* alphabet,
                                      Context& context);
ProvedReport compare_with_proof(Relation relation, const Operand& first, const Operand& second,
                                Context& context);

/// Whether `proof` holds for the operands. `second` and `alphabet` may be null.
AnswerReport verify_proof(const Proof& proof, const Operand& first, const Operand* second,
                          const Operand* alphabet, Context& context);

/// The invariants in words, as a trace shows them.
std::string explain_proof(const Proof& proof);

/// For a question that has no proof to write to `path`. An earlier proof there would pass for this
/// question's, so it is removed. Any other file stays. A note says what was done.
void withdraw_proof(const std::string& path, const Context& context);

}  // namespace hedgerow::requests
