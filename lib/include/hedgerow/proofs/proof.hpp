// Proofs of a "yes", for the kinds ta, sta, pfa and nwa. A proof is the invariant that the search
// found, and `verify` checks it without any search. docs/proofs.md describes its file.
#pragma once

#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "hedgerow/formats/spec.hpp"

namespace hedgerow {

/// It refers to states and labels by name. It is immutable, and copies share their data.
class Proof {
 public:
  /// What it claims: "empty", "universal", "included" or "equivalent". The view stays valid.
  [[nodiscard]] std::string_view question() const;

  /// For the library.
  struct Data;
  explicit Proof(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  [[nodiscard]] const Data& data() const { return *data_; }

 private:
  std::shared_ptr<const Data> data_;
};

struct ProvedAnswer {
  Answer answer;
  /// Every "yes" has one, unless an operand is a VTAM. It has not been checked.
  std::optional<Proof> proof;
};

/// `is_empty`, `is_universal`, `is_included` and `are_equivalent`, with their contracts, and with
/// the proof of a "yes". That takes about as much memory again as the search.
ProvedAnswer prove_empty(const Automaton& automaton, Budget& budget);
ProvedAnswer prove_universal(const Automaton& automaton, Budget& budget);
ProvedAnswer prove_included(const Automaton& first, const Automaton& second, Budget& budget);
ProvedAnswer prove_equivalent(const Automaton& first, const Automaton& second, Budget& budget);

struct Verification {
  bool holds = false;
  /// If it does not: the first condition that is broken, as a sentence for people.
  std::string reason;

  /// Whether the proof holds.
  explicit operator bool() const { return holds; }
};

/// Whether `proof` shows that the answer to `proof.question()` is yes for these operands. It does
/// not if that question has another number of operands. A proof that fails says nothing about the
/// answer. Throws LimitReached.
/// Cost: polynomial in the proof and the operands, with the arity as exponent for a ta.
Verification verify(const Proof& proof, const Automaton& automaton, Budget& budget);
Verification verify(const Proof& proof, const Automaton& first, const Automaton& second,
                    Budget& budget);

/// Writes `proof` as JSON. Throws Error if `out` fails.
void write_proof(const Proof& proof, std::ostream& out);

/// Reads a file, or standard input for "-", and holds it in memory whole. Throws Error, with the
/// place of the mistake, for a file that cannot be read or does not have the form of a proof.
Proof load_proof(const std::string& path, const ReadOptions& options, Budget& budget);

/// The same for bytes in memory. Messages call them `file`.
Proof parse_proof(std::string bytes, const std::string& file, const ReadOptions& options,
                  Budget& budget);

}  // namespace hedgerow
