#pragma once

#include "core/refinement.hpp"
#include "core/tables.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// What states and stack symbols can do, for `refine`. Stack symbols are numbered after the states.
std::vector<Trait> traits_of(const Nwa& nwa);

/// A guess at which states of `right` can follow which states of `left`: those that are bisimilar,
/// and those that simulate when the stack is ignored. It proves nothing by itself.
class Likeness {
 public:
  Likeness(const Nwa& left, const Nwa& right, Budget& budget);

  [[nodiscard]] bool follows(Id left_state, Id right_state) const;
  /// Whether each initial state on the left has an initial follower.
  [[nodiscard]] bool covers_initial() const { return covers_initial_; }

 private:
  struct Step {
    Id letter;
    Id to;
    auto operator<=>(const Step&) const = default;
  };
  // The duty of `pair` to match one step on the left, by one of the steps not yet tried.
  struct Duty {
    Id pair;
    Id left_to;
    std::span<const Step> untried;
  };

  static Rows<Step> steps_of(const Nwa& both);
  bool simulate(const Nwa& both, Id left_states, Budget& budget);
  void meet(Duty duty);
  void refute(Id pair);

  // States are those of the two automata side by side.
  Id right_offset_;
  std::vector<Id> colours_;
  TupleTable<2> pairs_;
  std::vector<bool> refuted_;
  std::vector<std::vector<Duty>> relying_on_;
  std::vector<Duty> duties_;
  bool covers_initial_ = false;
};

}  // namespace hedgerow::nested
