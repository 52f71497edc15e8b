// The subset construction for ranked trees, made step by step as it is asked for.
//
// A place (rule_index.hpp) sees little of a set of states: only which of the arguments that occur
// there the set meets. That is the set's *profile* there, and many sets have the same one
// (Gallagher, Ajspur and Kafle, "Optimised Determinisation and Completion of Finite Tree
// Automata"). A profile's *mask* has a bit for each of the symbol's rules that it allows. A step is
// then an AND of masks. determinize.cpp has a worked example.
#pragma once

#include <optional>

#include "automata/ranked/rule_index.hpp"
#include "core/bit_sets.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow::ranked {

class SubsetConstruction {
 public:
  /// The set, profile or mask with no members.
  static constexpr Id kEmpty = BitSets::kEmpty;

  SubsetConstruction(Ta ta, Budget& budget);

  [[nodiscard]] const Ta& ta() const { return ta_; }
  [[nodiscard]] const BitSets& sets() const { return sets_; }
  [[nodiscard]] const BitSets& profiles() const { return profiles_; }

  Id set_of(std::span<const Id> states);
  Id intersection(Id set, Id other_set);
  [[nodiscard]] bool has_final(Id set) const;
  /// `{p,q}`, or the id if that is long.
  [[nodiscard]] std::string name(Id set) const;

  /// Calls for one set should come together. Each place has its own profile ids, apart from kEmpty.
  Id profile(Id set, Id symbol, Id position);
  Id mask(Id profile);
  /// The mask of all the symbol's rules.
  Id full_mask(Id symbol);
  /// The rules in both masks, which are of `symbol`.
  Id both(Id symbol, Id mask, Id other_mask);
  /// The set of those rules' targets.
  Id targets(Id symbol, Id mask, Id other_mask);
  /// The rules of a mask, counted from the symbol's first.
  [[nodiscard]] Bits rules_in(Id mask) const { return masks_[mask]; }

 private:
  Id vectorized_profile(Id set, Id symbol, Id position);
  Id vectorized_mask(Id profile);
  Id vectorized_targets(Id symbol, Id mask, Id other_mask);

  Bits arguments_meeting(Id set);

  Ta ta_;
  RuleIndex occurrences_;
  Budget& budget_;
  BitSets sets_;
  BitSets profiles_;
  BitSets masks_;
  BitBuilder set_builder_;
  BitBuilder profile_builder_;
  BitBuilder mask_builder_;
  Id finals_;
  // The place of each symbol's position 0, and the arguments at each place, in `profiles_`.
  std::vector<Id> first_place_;
  std::vector<Id> arguments_at_;
  struct ProfileData {
    Id symbol = kNone;
    Id position = kNone;
    Id mask = kNone;
  };
  std::vector<ProfileData> profile_data_;
  // The indices of the arguments that one set meets, where there are groups.
  BitBuilder meeting_;
  Id meeting_set_ = kNone;
};

}  // namespace hedgerow::ranked
