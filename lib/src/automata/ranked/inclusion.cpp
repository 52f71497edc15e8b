// Chooses the method for an inclusion. Antichains (antichains.cpp) settle most questions at once,
// so they go first. Two sorts of question are hard for them, and have methods of their own.
//
// One is a large deterministic right side (deterministic_inclusion.cpp). The other is two automata
// that are built alike, such as a renamed copy: their sets of states are many, yet a downward
// simulation (simulation.hpp) proves the inclusion with one pair (q, sim(q)) for each left state.
// As it may fail, it takes turns with the antichains.
//
// A merged state has the trees of several states, and none of them simulates it. So `reduce` of an
// automaton is not simulated by the original, but only the other way round. That simulation tells
// which right states went into each left one, and antichains that keep only those stay small.
#include "automata/ranked/inclusion.hpp"

#include "automata/ranked/antichains.hpp"
#include "automata/ranked/deterministic_inclusion.hpp"
#include "automata/ranked/simulation.hpp"
#include "core/sizes.hpp"

namespace hedgerow::ranked {
namespace {

// Tries to give each final state of `left` that has a tree a final simulator.
class SimulationAttempt {
 public:
  SimulationAttempt(const Ta& left, const Ta& right, Budget& budget)
      : left_(left),
        budget_(budget),
        usage_(usage_of(left, budget)),
        simulation_(left, usage_, right, budget) {
    budget.begin("checking inclusion");
  }

  // Says whether the attempt has ended.
  bool run(std::uint64_t work) {
    const std::uint64_t until = plus(budget_.work(), work);
    while (!failed_ && !simulation_.finished()) {
      if (budget_.work() >= until) return false;
      const Id state = simulation_.step();
      failed_ = left_.is_final(state) && !simulation_.has_final_simulator(state);
    }
    return true;
  }

  [[nodiscard]] bool failed() const { return failed_; }

  [[nodiscard]] RankedInvariant invariant() const {
    RankedInvariant result;
    for (Id state = 0; state < usage_.reachable.size(); ++state) {
      if (!usage_.reachable[state]) continue;
      result.pairs.push_back({state, {}});
      simulation_.simulators(state).for_each([&](Id q) { result.pairs.back().right.push_back(q); });
    }
    return result;
  }

  // For each of the `right_states`, the useful left states that it simulates.
  [[nodiscard]] std::vector<std::vector<Id>> simulated(Id right_states) const {
    std::vector<std::vector<Id>> result(right_states);
    for (Id state = 0; state < usage_.useful.size(); ++state) {
      if (usage_.useful[state])
        simulation_.simulators(state).for_each([&](Id q) { result[q].push_back(state); });
    }
    return result;
  }

 private:
  const Ta& left_;
  Budget& budget_;
  Usage usage_;
  DownwardSimulation simulation_;
  bool failed_ = false;
};

Verdict verdict_of(const AntichainSearch& search, bool prove) {
  Verdict verdict{search.counterexample(), {}};
  if (prove && !verdict.counterexample) verdict.invariant = search.invariant();
  return verdict;
}

Verdict decide_inclusion(const Ta& left, const Ta& right, bool prove, Budget& budget) {
  constexpr std::uint64_t kTurn = 500'000;
  constexpr std::uint64_t kWorkPerRule = 256;
  AntichainSearch search(left, right, budget);
  if (search.run(kTurn)) return verdict_of(search, prove);
  // A left state has at most one pair for each right state, and few pairs do not repay long masks.
  constexpr std::size_t kMostRulesPerRightState = 512;
  if (left.parts().rules.size() <= kMostRulesPerRightState * right.parts().states.size()) {
    if (auto verdict = inclusion_in_deterministic(left, right, prove, budget))
      return std::move(*verdict);
  }
  // Setting up a simulation is worth it only once the search has outgrown the automata.
  const std::uint64_t rules = left.parts().rules.size() + right.parts().rules.size();
  const std::uint64_t until = budget.work() + kWorkPerRule * rules;
  const auto take_turn = [&] { return !search.run(kTurn / 4); };
  while (search.size() < rules && budget.work() < until) {
    if (!take_turn()) return verdict_of(search, prove);
  }
  if (auto invariant = invariant_by_simulation(left, right, kTurn, take_turn, budget))
    return {std::nullopt, std::move(*invariant)};
  search.run(kHuge);
  return verdict_of(search, prove);
}

}  // namespace

std::optional<RankedInvariant> invariant_by_simulation(const Ta& left, const Ta& right,
                                                       std::uint64_t work,
                                                       const std::function<bool()>& go_on,
                                                       Budget& budget) {
  const auto completes = [&](auto& attempt) {
    while (!attempt.run(work)) {
      if (!go_on()) return false;
    }
    return true;
  };
  std::optional<SimulationAttempt> attempt(std::in_place, left, right, budget);
  if (!completes(*attempt)) return std::nullopt;
  if (!attempt->failed()) return attempt->invariant();

  attempt.emplace(right, left, budget);
  if (!completes(*attempt) || attempt->failed()) return std::nullopt;
  AntichainSearch guided(left, right, budget, attempt->simulated(left.parts().states.size()));
  attempt.reset();
  if (!completes(guided) || guided.counterexample()) return std::nullopt;
  return guided.invariant();
}

std::optional<Tree> counterexample(const Ta& left, const Ta& right, Budget& budget,
                                   Invariant* proof) {
  budget.begin("checking inclusion");
  Verdict verdict = decide_inclusion(left, right, proof != nullptr, budget);
  if (!verdict.counterexample && proof != nullptr) {
    *proof = {left.parts().states, right.parts().states, {}, {}, {}, std::move(verdict.invariant)};
  }
  return std::move(verdict.counterexample);
}

bool is_quickly_included(const Ta& left, const Ta& right, Budget& budget) {
  constexpr std::uint64_t kWork = 5'000'000;
  AntichainSearch search(left, right, budget);
  return search.run(kWork) && !search.counterexample();
}

}  // namespace hedgerow::ranked
