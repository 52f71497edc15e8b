// The order of the variables in the BDDs.
#pragma once

#include "logic/automata/automaton.hpp"
#include "logic/formulas/formula.hpp"

namespace hedgerow::logic {

class TrackOrder {
 public:
  /// Gives tracks to those variables in `formula`, free or bound, that have none.
  void extend(const Formulas& formulas, Formula formula, Budget& budget);
  [[nodiscard]] Track track(Variable variable) const { return tracks_[variable]; }
  [[nodiscard]] Variable variable(Track track) const {
    return track < kFirstSetTrack ? positions_[track] : others_[track - kFirstSetTrack];
  }

 private:
  void place(Variable variable, Order order);

  std::vector<Track> tracks_;
  std::vector<Variable> positions_;
  std::vector<Variable> others_;
  std::vector<bool> is_seen_;
};

}  // namespace hedgerow::logic
