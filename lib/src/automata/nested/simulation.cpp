#include "automata/nested/simulation.hpp"

#include "automata/nested/combine.hpp"

namespace hedgerow::nested {
namespace {

enum Tag : Id { Call, Internal, Return, Popped, TagCount };

Id tagged(Tag tag, Id label) {
  return label * TagCount + tag;
}

}  // namespace

std::vector<Hyperedge> hyperedges_of(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  const Id first_symbol = parts.states.size();
  std::vector<Hyperedge> hyperedges;
  hyperedges.reserve(parts.calls.size() + parts.internals.size() + parts.returns.size());
  for (const auto& rule : parts.calls) {
    hyperedges.push_back({rule.from, tagged(Call, rule.label), rule.to, first_symbol + rule.push});
  }
  for (const auto& rule : parts.internals) {
    hyperedges.push_back({rule.from, tagged(Internal, rule.label), rule.to, kNone});
  }
  for (const auto& rule : parts.returns) {
    const Id symbol = rule.pop == kNone ? kNone : first_symbol + rule.pop;
    hyperedges.push_back({rule.from, tagged(Return, rule.label), rule.to, symbol});
    if (symbol != kNone)
      hyperedges.push_back({symbol, tagged(Popped, rule.label), rule.to, rule.from});
  }
  return hyperedges;
}

ApproximateSimulation::ApproximateSimulation(const Nwa& left, const Nwa& right, Budget& budget)
    : right_offset_(left.parts().states.size()) {
  const Nwa both(disjoint_union(left, right));
  std::vector<Id> colours(both.parts().states.size(), 0);
  for (const Id state : both.parts().final) colours[state] = 1;
  colours.resize(colours.size() + both.parts().stack.size(), 2);
  colours_ = refine(colours, hyperedges_of(both), budget);
  covers_initial_ = simulate(both, right_offset_, budget);
}

bool ApproximateSimulation::is_simulated_by(Id left_state, Id right_state) const {
  right_state += right_offset_;
  if (colours_[left_state] == colours_[right_state]) return true;
  const Id pair = pairs_.find({left_state, right_state});
  return pair != kNone && !refuted_[pair];
}

Rows<ApproximateSimulation::Step> ApproximateSimulation::steps_of(const Nwa& both) {
  const Nwa::Parts& parts = both.parts();
  std::vector<std::pair<Id, Step>> steps;
  for (const Hyperedge& hyperedge : hyperedges_of(both)) {
    if (hyperedge.source < parts.states.size())
      steps.push_back({hyperedge.source, {hyperedge.label, hyperedge.first}});
  }
  sort_unique(steps);
  return {parts.states.size(), [&](auto put) {
            for (const auto& [from, step] : steps) put(from, step);
          }};
}

bool ApproximateSimulation::simulate(const Nwa& both, Id left_states, Budget& budget) {
  const Rows<Step> steps = steps_of(both);
  const std::size_t most_pairs = 16 * std::size_t{steps.size()} + 1'000'000;
  // Pair 0 is the start, whose obligations are the initial states.
  pairs_.add({kNone, kNone});
  refuted_.push_back(false);
  dependents_.emplace_back();
  std::vector<Step> starts;
  for (const Id state : both.parts().initial) {
    if (state >= left_states) starts.push_back({0, state});
  }
  for (const Id state : both.parts().initial) {
    if (state < left_states) obligations_.push_back({0, state, starts});
  }
  for (Id opened = 1; !refuted_[0] && pairs_.size() < most_pairs;) {
    budget.tick();
    if (!obligations_.empty()) {
      const Obligation obligation = obligations_.back();
      obligations_.pop_back();
      discharge(obligation);
    } else if (opened == pairs_.size()) {
      dependents_.clear();
      return true;
    } else {
      const auto [p, q] = pairs_[opened];
      if (both.is_final(p) && !both.is_final(q)) refute(opened);
      for (const Step step : steps[p]) {
        obligations_.push_back({opened, step.to, where(steps[q], &Step::letter, step.letter)});
      }
      ++opened;
    }
  }
  dependents_.clear();
  obligations_.clear();
  return false;
}

void ApproximateSimulation::discharge(Obligation obligation) {
  if (refuted_[obligation.pair]) return;
  for (const Step step : obligation.untried) {
    if (colours_[step.to] == colours_[obligation.left_to]) return;
  }
  while (!obligation.untried.empty()) {
    const Id pair = pairs_.add({obligation.left_to, obligation.untried.front().to});
    obligation.untried = obligation.untried.subspan(1);
    refuted_.resize(pairs_.size(), false);
    dependents_.resize(pairs_.size());
    if (!refuted_[pair]) {
      dependents_[pair].push_back(obligation);
      return;
    }
  }
  refute(obligation.pair);
}

void ApproximateSimulation::refute(Id pair) {
  refuted_[pair] = true;
  for (const Obligation& obligation : std::exchange(dependents_[pair], {}))
    obligations_.push_back(obligation);
}

}  // namespace hedgerow::nested
