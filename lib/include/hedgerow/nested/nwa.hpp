#pragma once

#include <compare>
#include <memory>
#include <span>
#include <vector>

#include "hedgerow/core/names.hpp"

namespace hedgerow {

struct CallRule {
  Id from;
  Id label;
  Id push;
  Id to;
  auto operator<=>(const CallRule&) const = default;
};

struct InternalRule {
  Id from;
  Id label;
  Id to;
  auto operator<=>(const InternalRule&) const = default;
};

struct ReturnRule {
  Id from;
  /// kNone reads a return on the empty stack.
  Id pop;
  Id label;
  Id to;
  auto operator<=>(const ReturnRule&) const = default;
};

/// A nested-word automaton (Alur and Madhusudan, "Adding Nesting Structure to Words"). It accepts a
/// word if a run ends in a final state, whatever is on the stack then. It is immutable, and copies
/// share their data.
class Nwa {
 public:
  struct Parts {
    Names states;
    Names stack;
    Names labels;
    /// The three alphabets, which may overlap. The labels of the rules are added to them.
    std::vector<Id> call_labels;
    std::vector<Id> internal_labels;
    std::vector<Id> return_labels;
    std::vector<Id> initial;
    std::vector<Id> final;
    std::vector<CallRule> calls;
    std::vector<InternalRule> internals;
    std::vector<ReturnRule> returns;

    bool operator==(const Parts&) const = default;
  };

  /// Sorts every list and drops repeats, in time O(m log m) for m rules. Throws Error for an id
  /// that has no name.
  explicit Nwa(Parts parts);

  /// The parts as sorted. They live as long as any copy of the automaton.
  [[nodiscard]] const Parts& parts() const;
  /// Whether `state`, which must exist, is final.
  [[nodiscard]] bool is_final(Id state) const;

  /// The rules from `state`, which must exist, in constant time. Each list is one array sorted by
  /// its fields in the order declared, so these are stretches of it, sorted by the next field.
  [[nodiscard]] std::span<const CallRule> calls_from(Id state) const;
  [[nodiscard]] std::span<const InternalRule> internals_from(Id state) const;
  [[nodiscard]] std::span<const ReturnRule> returns_from(Id state) const;

  /// Whether both are written alike, with the same names and ids. `are_equivalent` compares
  /// languages.
  bool operator==(const Nwa& other) const { return parts() == other.parts(); }

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace hedgerow
