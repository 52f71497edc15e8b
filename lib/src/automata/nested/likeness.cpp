// The simulation is found locally: a pair is assumed to hold, each of its duties is met by one
// successor pair, and another is tried only when that one is refuted. Between near-copies this
// visits few more pairs than there are states.
#include "automata/nested/likeness.hpp"

#include "automata/nested/combine.hpp"

namespace hedgerow::nested {
namespace {

enum Tag : Id { Call, Internal, Return, Popped, TagCount };

Id tagged(Tag tag, Id label) {
  return label * TagCount + tag;
}

}  // namespace

std::vector<Trait> traits_of(const Nwa& nwa) {
  const Nwa::Parts& parts = nwa.parts();
  const Id first_symbol = parts.states.size();
  std::vector<Trait> traits;
  traits.reserve(parts.calls.size() + parts.internals.size() + parts.returns.size());
  for (const auto& rule : parts.calls) {
    traits.push_back({rule.from, tagged(Call, rule.label), rule.to, first_symbol + rule.push});
  }
  for (const auto& rule : parts.internals) {
    traits.push_back({rule.from, tagged(Internal, rule.label), rule.to, kNone});
  }
  for (const auto& rule : parts.returns) {
    const Id symbol = rule.pop == kNone ? kNone : first_symbol + rule.pop;
    traits.push_back({rule.from, tagged(Return, rule.label), rule.to, symbol});
    if (symbol != kNone) traits.push_back({symbol, tagged(Popped, rule.label), rule.to, rule.from});
  }
  return traits;
}

Likeness::Likeness(const Nwa& left, const Nwa& right, Budget& budget)
    : right_offset_(left.parts().states.size()) {
  const Nwa both(side_by_side(left, right));
  std::vector<Id> colours(both.parts().states.size(), 0);
  for (const Id state : both.parts().final) colours[state] = 1;
  colours.resize(colours.size() + both.parts().stack.size(), 2);
  colours_ = refine(colours, traits_of(both), budget);
  covers_initial_ = simulate(both, right_offset_, budget);
}

bool Likeness::follows(Id left_state, Id right_state) const {
  right_state += right_offset_;
  if (colours_[left_state] == colours_[right_state]) return true;
  const Id pair = pairs_.find({left_state, right_state});
  return pair != kNone && !refuted_[pair];
}

Rows<Likeness::Step> Likeness::steps_of(const Nwa& both) {
  const Nwa::Parts& parts = both.parts();
  std::vector<std::pair<Id, Step>> steps;
  for (const Trait& trait : traits_of(both)) {
    if (trait.owner < parts.states.size()) steps.push_back({trait.owner, {trait.tag, trait.first}});
  }
  sort_unique(steps);
  return {parts.states.size(), [&](auto put) {
            for (const auto& [from, step] : steps) put(from, step);
          }};
}

bool Likeness::simulate(const Nwa& both, Id left_states, Budget& budget) {
  const Rows<Step> steps = steps_of(both);
  const std::size_t most_pairs = 16 * std::size_t{steps.size()} + 1'000'000;
  // Pair 0 is the start, whose duties are the initial states.
  pairs_.add({kNone, kNone});
  refuted_.push_back(false);
  relying_on_.emplace_back();
  std::vector<Step> starts;
  for (const Id state : both.parts().initial) {
    if (state >= left_states) starts.push_back({0, state});
  }
  for (const Id state : both.parts().initial) {
    if (state < left_states) duties_.push_back({0, state, starts});
  }
  for (Id opened = 1; !refuted_[0] && pairs_.size() < most_pairs;) {
    budget.tick();
    if (!duties_.empty()) {
      const Duty duty = duties_.back();
      duties_.pop_back();
      meet(duty);
    } else if (opened == pairs_.size()) {
      relying_on_.clear();
      return true;
    } else {
      const auto [p, q] = pairs_[opened];
      if (both.is_final(p) && !both.is_final(q)) refute(opened);
      for (const Step step : steps[p]) {
        duties_.push_back({opened, step.to, where(steps[q], &Step::letter, step.letter)});
      }
      ++opened;
    }
  }
  relying_on_.clear();
  duties_.clear();
  return false;
}

void Likeness::meet(Duty duty) {
  if (refuted_[duty.pair]) return;
  for (const Step step : duty.untried) {
    if (colours_[step.to] == colours_[duty.left_to]) return;
  }
  while (!duty.untried.empty()) {
    const Id pair = pairs_.add({duty.left_to, duty.untried.front().to});
    duty.untried = duty.untried.subspan(1);
    refuted_.resize(pairs_.size(), false);
    relying_on_.resize(pairs_.size());
    if (!refuted_[pair]) {
      relying_on_[pair].push_back(duty);
      return;
    }
  }
  refute(duty.pair);
}

void Likeness::refute(Id pair) {
  refuted_[pair] = true;
  for (const Duty& duty : std::exchange(relying_on_[pair], {})) duties_.push_back(duty);
}

}  // namespace hedgerow::nested
