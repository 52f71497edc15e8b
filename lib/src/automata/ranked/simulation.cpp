#include "automata/ranked/simulation.hpp"

namespace hedgerow::ranked {

// From the leaves up, so that most rules see their arguments' final sets at once.
DownwardSimulation::DownwardSimulation(const Ta& left, const Usage& usage, const Ta& right,
                                       Budget& budget)
    : left_(left),
      occurrences_(left),
      subsets_(right, budget),
      budget_(budget),
      right_symbol_(same_symbols(left, right)),
      simulators_(left.parts().states.size(),
                  subsets_.set_of(all_ids(right.parts().states.size()))),
      mask_at_(occurrences_.size(), kNone),
      waiting_(left.parts().rules.size(), true),
      queue_(usage.firing_order.begin(), usage.firing_order.end()) {}

Id DownwardSimulation::step() {
  budget_.tick();
  const Ta::Rule& rule = left_.parts().rules[queue_.front()];
  waiting_[queue_.front()] = false;
  queue_.pop_front();
  const auto masks = matching(rule);
  const Id targets = steps_.get({masks.first, masks.second}, [&] {
    return subsets_.targets(right_symbol_[rule.symbol], masks.first, masks.second);
  });
  const Id fewer = subsets_.intersection(simulators_[rule.to], targets);
  if (std::exchange(simulators_[rule.to], fewer) == fewer) return rule.to;
  for (const Id argument : left_.arguments_with(rule.to)) {
    for (const Id occurrence : occurrences_.with(argument)) {
      if (std::exchange(mask_at_[occurrence], kNone) == kNone) continue;
      for (const Id user : occurrences_.rules(occurrence)) {
        if (!waiting_[user]) queue_.push_back(user);
        waiting_[user] = true;
      }
    }
  }
  return rule.to;
}

Bits DownwardSimulation::rules_matching(const Ta::Rule& rule) {
  const auto [mask, last_mask] = matching(rule);
  return subsets_.rules_in(subsets_.both(right_symbol_[rule.symbol], mask, last_mask));
}

// The right rules whose argument at the occurrence's place simulates the occurrence's.
Id DownwardSimulation::mask_at(Id occurrence) {
  if (mask_at_[occurrence] != kNone) return mask_at_[occurrence];
  const auto [left_symbol, position, argument] = occurrences_[occurrence];
  const Id symbol = right_symbol_[left_symbol];
  for (const Id state : left_.members(argument)) {
    const Id mask = subsets_.mask(subsets_.profile(simulators_[state], symbol, position));
    const bool same = mask_at_[occurrence] == kNone || mask_at_[occurrence] == mask;
    mask_at_[occurrence] = same ? mask : subsets_.both(symbol, mask_at_[occurrence], mask);
  }
  return mask_at_[occurrence];
}

// Two masks whose common rules simulate `rule`.
std::pair<Id, Id> DownwardSimulation::matching(const Ta::Rule& rule) {
  const auto occurrences = occurrences_.of(rule);
  const Id symbol = right_symbol_[rule.symbol];
  Id mask = occurrences.empty() ? subsets_.full_mask(symbol) : mask_at(occurrences.front());
  for (std::size_t at = 1; at + 1 < occurrences.size(); ++at)
    mask = subsets_.both(symbol, mask, mask_at(occurrences[at]));
  return {mask, occurrences.empty() ? mask : mask_at(occurrences.back())};
}

}  // namespace hedgerow::ranked
