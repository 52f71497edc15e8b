// What the tests of all kinds share.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "hedgerow/formats/input.hpp"
#include "hedgerow/operations/constructions.hpp"
#include "hedgerow/operations/questions.hpp"
#include "hedgerow/operations/run.hpp"
#include "reference/inputs.hpp"

namespace hedgerow::reference {

/// Membership by the definition of the automaton's kind.
bool accepts(const Automaton& automaton, const Input& input);

Budget& unlimited();

Automaton parsed(const std::string& text);
Automaton shipped(const std::string& name);
Input input_for(const Automaton& automaton, const std::string& text);
std::string json_of(const Automaton& automaton);
std::uint64_t size_named(const Automaton& automaton, const std::string& name);

/// A small random automaton, whose shape varies with the seed. Some are empty, have no initial
/// state or several, have "*", or have another alphabet than their neighbours.
Automaton sample(Kind kind, std::uint64_t seed);

template <class Model>
Model random_model(Kind kind, std::uint64_t seed, Id states, double density) {
  RandomOptions options;
  options.seed = seed;
  options.states = states;
  options.density = density;
  options.final_share = 0.15;
  return std::get<Model>(random_automaton(kind, options, unlimited()));
}

/// All small inputs for the samples of `kind`, smallest first, some with a foreign label.
const std::vector<Input>& small_inputs(Kind kind);

/// Whether all labels of `input` are in the automaton's alphabet, in the way that they are used.
bool is_over_alphabet(const Automaton& automaton, const Input& input);

/// The message of the Error that `action` throws.
template <class Action>
std::string error_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

/// Fails the test unless each answer has come up in at least `share` of the samples.
class BothAnswers {
 public:
  explicit BothAnswers(double share = 0.1) : share_(share) {}
  BothAnswers(const BothAnswers&) = delete;
  BothAnswers& operator=(const BothAnswers&) = delete;
  ~BothAnswers() {
    EXPECT_GE(std::min(yes_, no_), share_ * (yes_ + no_)) << yes_ << " yes and " << no_ << " no";
    EXPECT_GT(yes_ + no_, 0);
  }

  bool operator()(bool answer) {
    ++(answer ? yes_ : no_);
    return answer;
  }

 private:
  double share_;
  int yes_ = 0;
  int no_ = 0;
};

}  // namespace hedgerow::reference
