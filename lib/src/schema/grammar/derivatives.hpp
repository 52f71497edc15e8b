// What is left of a pattern after one attribute, child or string (Clark, "An algorithm for RELAX NG
// validation").
//
// The *leaves* of a pattern are its Attributes, Elements, Texts, Data, Values and Lists. Whoever
// reads the input finds out which leaves its next item matches, and the derivative by that set of
// leaves is the pattern for the rest. So this file knows nothing of names or values.
//
// Example: for p = (A, B) | (A', C){2,5}, the leaves that can come first are A and A'. The
// derivative by {A} is B, and that by {A, A'} is B | (C, (A', C){1,4}).
//
// Attributes have no order, so one may match a leaf anywhere in a group. Once they have all been
// read, `without_attributes` removes the alternatives that want more. No schema language repeats
// an attribute together with something else, and the derivative of a repetition relies on that.
#pragma once

#include "schema/grammar/patterns.hpp"

namespace hedgerow::schema {

class Derivatives {
 public:
  /// Past this many alternatives with counters, a derivative throws LimitReached.
  static constexpr std::size_t kMostCountings = 256;

  explicit Derivatives(Patterns& patterns) : patterns_(patterns) {}

  /// The leaves that the next item may match, of the sorts in `has`, sorted. For
  /// Pattern::Attributes those are all that the pattern has.
  std::vector<Id> next_leaves(Id pattern, std::uint8_t has);
  /// Those of them that complete the pattern, so that the item can be the only one.
  std::vector<Id> sole_leaves(Id pattern, std::uint8_t has);
  /// `leaves` is sorted, and has either attributes or none.
  Id by(Id pattern, std::span<const Id> leaves);
  Id without_attributes(Id pattern);

  // To go on after an error.

  /// The derivative if anything that is required before the item may be left out.
  Id skipping_to(Id pattern, std::span<const Id> leaves);
  /// As if each missing attribute were there.
  Id assuming_attributes(Id pattern);
  struct Missing {
    std::vector<Id> leaves;
    /// Whether some of them would do.
    bool has_alternatives = false;
  };
  /// The attributes that the pattern cannot do without.
  Missing missing_attributes(Id pattern);
  /// The first children that it cannot do without, for a pattern with no attributes.
  std::vector<Id> needed_leaves(Id pattern);
  /// All leaves of the sorts in `has`, sorted.
  std::vector<Id> all_leaves(Id pattern, std::uint8_t has);

 private:
  // A pattern may share its parts, so each traversal remembers what it has seen.
  struct Seen {
    std::uint32_t traversal = 0;
    Id result = kNone;
  };

  void begin(std::span<const Id> leaves, std::uint8_t has, bool skips);
  [[nodiscard]] Id recall(Id pattern) const;
  Id remember(Id pattern, Id result);
  void collect(Id pattern, std::vector<Id>& leaves);
  Missing missing(Id pattern, bool attributes);
  void collect_sole(Id pattern, std::vector<Id>& leaves);
  Id derive(Id pattern);
  Id derive_group(Id pattern);
  Id derive_group_by_attribute(Id pattern);
  Id derive_interleave(Id pattern);
  Id replace_attributes(Id pattern, Id replacement);
  Id least_choice(std::span<const Id> options);
  [[nodiscard]] bool allows_all_of(Id large, Id small) const;

  Patterns& patterns_;
  std::vector<Seen> seen_;
  std::uint32_t traversal_ = 0;
  std::span<const Id> leaves_;
  std::uint8_t has_ = 0;
  bool skips_ = false;
};

}  // namespace hedgerow::schema
