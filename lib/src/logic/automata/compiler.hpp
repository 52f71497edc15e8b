// From formulas to automata.
#pragma once

#include <optional>

#include "logic/automata/automaton.hpp"
#include "logic/automata/patterns.hpp"
#include "logic/automata/track_order.hpp"

namespace hedgerow::logic {

/// It keeps each formula's automaton, and uses it for all that are equal up to renaming.
class AutomatonCompiler {
 public:
  static constexpr std::uint64_t kUnlimited = ~std::uint64_t{0};

  /// Whether a variable is projected away as soon as one factor of a conjunction alone has it.
  enum class Quantifiers : std::uint8_t { Early, AsWritten };

  AutomatonCompiler(Formulas& formulas, Reading reading, Budget& budget,
                    Quantifiers quantifiers = Quantifiers::Early);

  /// Nothing if some product or projection needs over `most_steps` steps, or all together many
  /// times that. A step takes about 100 ns and at most 60 bytes. A later call with more steps goes
  /// on from there. The automaton may lack the tracks of variables that make no difference.
  std::optional<TrackAutomaton> compiled(Formula formula, std::uint64_t most_steps = kUnlimited);
  /// Chooses the tracks now, for parts of `formula` that will be compiled one by one.
  void plan_for(Formula formula) { order_.extend(formulas_, formula, budget_); }
  /// `automaton`, also on the tracks of the formula's free first-order variables.
  TrackAutomaton with_positions_of(Formula formula, TrackAutomaton automaton);
  [[nodiscard]] Reading reading() const { return reading_; }
  /// It knows the variables of every formula that `compiled` was called with.
  [[nodiscard]] const TrackOrder& order() const { return order_; }

 private:
  /// A conjunction on its way to one automaton.
  struct Conjunction {
    std::vector<TrackAutomaton> factors;
    /// The parts that have no automaton yet.
    std::vector<Formula> waiting;
    /// Sorted, and quantified existentially.
    std::vector<Track> bound;
  };
  struct Known {
    TrackAutomaton automaton;
    /// Of the pattern's variables.
    std::vector<Track> tracks;
    /// The most steps that were too few.
    std::uint64_t failed_with = 0;
  };

  [[nodiscard]] Allowance allowance() const;
  [[nodiscard]] std::vector<Track> tracks_of(std::span<const Variable> variables) const;
  std::optional<TrackAutomaton> alone(Formula formula);
  TrackAutomaton built(Formula formula);
  TrackAutomaton within(const TrackAutomaton& care, Formula formula);
  TrackAutomaton with_positions(TrackAutomaton automaton, const std::vector<Track>& tracks);
  TrackAutomaton without(TrackAutomaton kept, const TrackAutomaton& removed);
  Formula unfolded(Formula formula);
  Conjunction& conjunction_of(Formula formula);
  TrackAutomaton finished(Conjunction& conjunction);
  [[nodiscard]] std::vector<Track> ready_tracks(const Conjunction& conjunction) const;
  void quantify(std::vector<TrackAutomaton>& factors, Id at, const std::vector<Track>& ready);
  bool multiply(Conjunction& conjunction);
  bool absorb_waiting(Conjunction& conjunction);

  Formulas& formulas_;
  Reading reading_;
  Budget& budget_;
  Quantifiers quantifiers_;
  TrackOrder order_;
  Patterns patterns_;
  std::uint64_t steps_ = 0;
  /// The budget's work after which no operation starts.
  std::uint64_t last_start_ = kUnlimited;
  std::map<Id, Known> known_;
  std::map<Formula, Conjunction> unfinished_;
};

}  // namespace hedgerow::logic
