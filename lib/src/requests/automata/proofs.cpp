// verify, and the file of a proof that there is not.
#include "internal/requests/proofs.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <fstream>

#include "hedgerow/operations/closures.hpp"
#include "proofs/explanation.hpp"
#include "proofs/proof_data.hpp"
#include "requests/automata/reporting.hpp"

namespace hedgerow::requests {
namespace {

Verification verify_operands(const Proof& proof, const Operand& first, const Operand* second,
                             const Operand* alphabet, Context& context) {
  for (const Operand* operand : {&first, second}) {
    if (operand != nullptr && operand->schema() != nullptr)
      return {false, fmt::format("there are no proofs for a {}", operand->language())};
  }
  Budget& budget = context.budget;
  const Automaton& a = first.automaton(budget);
  if (second != nullptr) return verify(proof, a, second->automaton(budget), budget);
  if (alphabet == nullptr) return verify(proof, a, budget);
  admit(*alphabet, Use::Other, context);
  return verify(proof, with_alphabet_of(a, alphabet->automaton(budget), budget), budget);
}

std::string claim_of(const Proof& proof, const Operand& first, const Operand* second,
                     const Operand* alphabet) {
  const auto called = [](const Operand* operand, const char* otherwise) {
    return operand == nullptr || operand->name().empty() ? otherwise : operand->name();
  };
  const std::string claim = fmt::format("{} is {}", called(&first, "A"), proof.question());
  switch (proof.data().question) {
    case proofs::Question::Included:
      return claim + " in " + called(second, "B");
    case proofs::Question::Equivalent:
      return claim + " to " + called(second, "B");
    default:
      return alphabet == nullptr ? claim : claim + ", with the labels of " + called(alphabet, "B");
  }
}

bool starts_as_a_proof(const std::string& path) {
  const std::string expected = fmt::format(R"({{"format": "{}")", proofs::kFormatName);
  std::string start(expected.size(), ' ');
  std::ifstream(path, std::ios::binary)
      .read(start.data(), static_cast<std::streamsize>(start.size()));
  return start == expected;
}

}  // namespace

AnswerReport verify_proof(const Proof& proof, const Operand& first, const Operand* second,
                          const Operand* alphabet, Context& context) {
  if (alphabet != nullptr && proof.data().question != proofs::Question::Universal) {
    context.warn_unused("alphabet", ", since the proof is not of universality");
    alphabet = nullptr;
  }
  const Verification found = verify_operands(proof, first, second, alphabet, context);
  const std::string claim = claim_of(proof, first, second, alphabet);
  Json object{{"answer", found.holds}, {"question", proof.question()}};
  std::string text = "verified: " + claim;
  if (!found.holds) {
    object["reason"] = found.reason;
    text = fmt::format("not verified: the proof does not show that {}\n  {}", claim, found.reason);
  }
  return {make_report(outcome_of(found.holds), std::move(text), object, context),
          fmt::format("verified as {}", proof.question()), std::nullopt, found.reason};
}

std::string explain_proof(const Proof& proof) {
  return proofs::explanation_of(proof);
}

void withdraw_proof(const std::string& path, const Context& context) {
  namespace fs = std::filesystem;
  if (path == "-") return context.note("there is no proof to write");
  std::error_code ignored;
  // A link may be /dev/stdout, so only a plain file is removed.
  const bool removed = fs::is_regular_file(fs::symlink_status(path, ignored)) &&
                       starts_as_a_proof(path) && fs::remove(path, ignored);
  context.note("there is no proof to write, so " +
               (removed                              ? "the earlier one in " + path + " is removed"
                : fs::is_regular_file(path, ignored) ? path + " keeps its old content"
                                                     : path + " is not written"));
}

}  // namespace hedgerow::requests
