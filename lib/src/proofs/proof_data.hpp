// What a proof holds.
#pragma once

#include <array>
#include <vector>

#include "automata/common/invariant.hpp"
#include "hedgerow/proofs/proof.hpp"

namespace hedgerow {
namespace proofs {

enum class Question { Empty, Universal, Included, Equivalent };

/// In the order of Question.
inline constexpr std::array<std::string_view, 4> kQuestionNames{"empty", "universal", "included",
                                                                "equivalent"};
/// In the order of the alternatives of Invariant::body.
inline constexpr std::array<std::string_view, 3> kInvariantTypes{"sets", "summaries", "simulation"};

inline constexpr std::string_view kFormatName = "hedgerow-proof";
inline constexpr Id kFormatVersion = 1;

inline bool has_two_operands(Question question) {
  return question >= Question::Included;
}

}  // namespace proofs

struct Proof::Data {
  proofs::Question question;
  /// One, or for an equivalence two: that A is included in B, and that B is included in A.
  std::vector<Invariant> invariants;
};

}  // namespace hedgerow
