// What random automata of every kind have in common.
#pragma once

#include <string>
#include <vector>

#include "core/dice.hpp"
#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"

namespace hedgerow {

inline Names numbered_names(std::string_view prefix, Id count) {
  Names names;
  for (Id id = 0; id < count; ++id) names.add(std::string(prefix) + std::to_string(id));
  return names;
}

/// a to z, then a26 and so on.
inline std::string letter_name(Id number) {
  return number < 26 ? std::string(1, static_cast<char>('a' + number))
                     : std::string("a").append(std::to_string(number));
}

inline constexpr Id kUsualLabels = 2;

/// Constants get this share of the density. With fewer leaf states, binary rules rarely find both
/// their children.
inline constexpr double kLeafShare = 0.25;

class RandomParts {
 public:
  RandomParts(const RandomOptions& options, Budget& budget)
      : options_(options), budget_(budget), dice_(options.seed) {}

  Dice& dice() { return dice_; }
  Id state() { return dice_.below(options_.states); }
  Id symbol() { return dice_.below(options_.symbols); }

  /// Never none, so that the language is not empty for a trivial reason.
  std::vector<Id> final_states() {
    std::vector<Id> states;
    for (Id q = 0; q < options_.states; ++q) {
      if (dice_.chance(options_.final_share)) states.push_back(q);
    }
    if (states.empty() && options_.final_share > 0) states.push_back(state());
    return states;
  }

  /// Calls `add_rule` as often as the density asks for, times `share`.
  template <class Add>
  void repeat(Add add_rule, double share = 1) {
    for (auto left = dice_.around(options_.density * options_.states * share); left > 0; --left) {
      budget_.tick();
      add_rule();
    }
  }

 private:
  RandomOptions options_;
  Budget& budget_;
  Dice dice_;
};

}  // namespace hedgerow
