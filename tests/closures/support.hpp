// What the tests of the closures share.
#pragma once

#include "hedgerow/operations/closures.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {

template <class Check>
void for_seeds(std::uint64_t seeds, Check check) {
  for (std::uint64_t seed = 1; seed <= seeds && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE("seed " + std::to_string(seed));
    check(seed);
  }
}

/// Goes through the spec, so that `built` is what the next command would get.
template <class Wanted>
void expect_accepts_exactly(const Built& built, const std::vector<Input>& inputs, Wanted wanted) {
  const Automaton reread = parsed(json_of(built.automaton));
  for (const Input& input : inputs)
    ASSERT_EQ(run(reread, input, unlimited()).accepted, wanted(input)) << to_text(input);
}

inline Term term_in(const Input& input) {
  return term_of(std::get<Tree>(input));
}

inline bool accepts_term(const Automaton& automaton, const Term& term) {
  return accepts(automaton, Input(tree_from(term)));
}

}  // namespace hedgerow::reference
