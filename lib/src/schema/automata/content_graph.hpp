// The word automata of many content models at once. A state is a derivative, so models share the
// states from which they go on alike.
//
// Example: (a, (b | c)*) and (b | c)* have two states in all. Since b and c stand in the same
// choices, one derivative serves both, which keeps mixed content linear in its width.
#pragma once

#include <string>
#include <unordered_map>

#include "hedgerow/core/budget.hpp"
#include "schema/grammar/derivatives.hpp"

namespace hedgerow::schema {

class ContentGraph {
 public:
  struct Step {
    Id type;
    Id to;
  };
  struct State {
    Id pattern;
    /// What `add` was given when it made this state.
    Id owner;
    std::vector<Step> steps{};
  };
  /// Thrown for a model that has too many states.
  struct TooLarge {
    Id owner;
    /// Such as `it has 30 parts in any order`.
    std::string cause;
  };

  ContentGraph(Patterns& patterns, Id most_states_of_model, Budget& budget)
      : patterns_(patterns),
        derivatives_(patterns),
        most_states_(most_states_of_model),
        budget_(budget) {}

  /// Throws at once if an interleave is sure to make `add` throw.
  void foresee(Id model, Id owner);
  /// Gives the first state of a model whose leaves are all Elements.
  Id add(Id model, Id owner);
  /// What to throw if the whole is too large: it blames the model with the most steps.
  TooLarge largest();

  [[nodiscard]] const std::vector<State>& states() const { return states_; }
  [[nodiscard]] bool accepts(Id state) const { return patterns_[states_[state].pattern].nullable; }

 private:
  struct Survey {
    /// Leaves of one class may stand for each other in any word.
    std::unordered_map<Id, Id> classes;
    Id class_count = 0;
    Id widest_interleave = 0;
    Id largest_counter = 0;
  };

  // What a class of leaves does in the last state in which it could come next.
  struct ClassStep {
    Id from = kNone;
    /// The state's pattern, from the first part of its sequence that the class can start.
    Id rest = kNone;
    bool only_in_first_part = false;
    Id to = kNone;
  };

  Survey survey(Id model);
  std::vector<Step> steps_from(Id state, const Survey& survey, std::vector<ClassStep>& taken);
  static std::string cause_in(const Survey& survey);
  Id state_of(Id pattern, Id owner);

  Patterns& patterns_;
  Derivatives derivatives_;
  Id most_states_;
  Budget& budget_;
  TupleTable<1> numbers_;
  std::vector<State> states_;
  std::uint64_t step_count_ = 0;
  struct {
    Id state = 0;
    std::uint64_t steps = 0;
  } largest_;
};

}  // namespace hedgerow::schema
