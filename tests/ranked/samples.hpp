#pragma once

#include <fmt/core.h>

#include "core/dice.hpp"
#include "core/tables.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::reference {

/// With arities 0 to 3, and groups.
inline Ta wide_sample(std::uint64_t seed, Id states, Id rules) {
  Dice dice(seed);
  Ta::Parts parts;
  for (Id state = 0; state < states; ++state) {
    parts.states.add(std::to_string(state));
    if (dice.chance(0.4)) parts.final.push_back(state);
  }
  for (const Id arity : {0U, 0U, 1U, 2U, 3U}) {
    parts.symbols.push_back({parts.labels.add(fmt::format("f{}", parts.labels.size())), arity});
  }
  for (Id rule = 0; rule < rules; ++rule) {
    const Id symbol = rule < 2 ? rule : dice.below(5);
    std::vector<Id> children(parts.symbols[symbol].arity);
    for (Id& child : children) {
      child = dice.below(states);
      if (!dice.chance(0.3)) continue;
      parts.groups.push_back({child, dice.below(states), dice.below(states)});
      child = Ta::kGroup + count(parts.groups) - 1;
    }
    parts.add_rule(symbol, children, dice.below(states));
  }
  return Ta(std::move(parts));
}

}  // namespace hedgerow::reference
