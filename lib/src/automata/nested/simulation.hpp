#pragma once

#include "core/refinement.hpp"
#include "core/tables.hpp"
#include "hedgerow/nested/nwa.hpp"

namespace hedgerow::nested {

/// The rules in the form that `refine` takes. Stack symbols are numbered after the states.
std::vector<Hyperedge> hyperedges_of(const Nwa& nwa);

/// A guess at which states of `right` simulate which states of `left`: those that are bisimilar,
/// and those that simulate when the stack is ignored. It proves nothing by itself.
class ApproximateSimulation {
 public:
  ApproximateSimulation(const Nwa& left, const Nwa& right, Budget& budget);

  [[nodiscard]] bool is_simulated_by(Id left_state, Id right_state) const;
  /// Whether each initial state on the left is simulated by an initial one.
  [[nodiscard]] bool covers_initial() const { return covers_initial_; }

 private:
  struct Step {
    Id letter;
    Id to;
    auto operator<=>(const Step&) const = default;
  };
  // The obligation of `pair` to match one step on the left, by one of the steps not yet tried.
  struct Obligation {
    Id pair;
    Id left_to;
    std::span<const Step> untried;
  };

  static Rows<Step> steps_of(const Nwa& both);
  bool simulate(const Nwa& both, Id left_states, Budget& budget);
  void discharge(Obligation obligation);
  void refute(Id pair);

  // States are those of the disjoint union.
  Id right_offset_;
  std::vector<Id> colours_;
  TupleTable<2> pairs_;
  std::vector<bool> refuted_;
  std::vector<std::vector<Obligation>> dependents_;
  std::vector<Obligation> obligations_;
  bool covers_initial_ = false;
};

}  // namespace hedgerow::nested
