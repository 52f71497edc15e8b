#include "languages/formula_decoding.hpp"

namespace hedgerow::languages {

Id EffectAutomaton::effect_of(Id label_class, Id marks, Id children) {
  return known_.get({label_class, marks, children}, [&] {
    const std::vector<logic::Variable> here = encoding_.letter(label_class, marks);
    std::vector<Id> effect(encoded_.state_count());
    budget_.tick(effect.size());
    for (Id state = 0; state < effect.size(); ++state)
      effect[state] = encoded_.step(children, state, here);
    return effects_.add(effect);
  });
}

void admit_decoded_rules(std::uint64_t rules) {
  constexpr std::uint64_t kMostRules = 20'000'000;
  if (rules > kMostRules)
    throw LimitReached(Limit::Size, "the formula's automaton needs over 20 million rules");
}

Names numbered_names(std::string_view prefix, Id size) {
  Names names;
  for (Id id = 0; id < size; ++id) names.add(std::string(prefix) + std::to_string(id));
  return names;
}

}  // namespace hedgerow::languages
