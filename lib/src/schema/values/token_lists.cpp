#include "schema/values/token_lists.hpp"

namespace hedgerow::schema::lexical {

void append_token(SampleValue& list, const SampleValue& token) {
  list.text.append(list.text.empty() ? "" : " ").append(token.text);
  list.namespaces.insert(list.namespaces.end(), token.namespaces.begin(), token.namespaces.end());
  sort_unique(list.namespaces);
}

// The right side follows a left leaf only with the leaves that include all of it. If it keeps up
// even so, inclusion is proved.
ListDifference compare_token_lists(OpenGrammar& left, Id own, OpenGrammar& right, Id other,
                                   const LeafComparison& outside) {
  constexpr Id kMostPairs = 1'000;
  ListDifference result{true, {}};
  TupleTable<2> pairs;
  pairs.add({own, other});
  std::vector<SampleValue> lists(1);
  for (Id at = 0; at < pairs.size(); ++at) {
    if (at == kMostPairs) return {false, std::move(result.candidates)};
    const auto [own_rest, other_rest] = pairs[at];
    if (left.patterns[own_rest].nullable && !right.patterns[other_rest].nullable) {
      result.is_included = false;
      result.candidates.push_back(lists[at]);
    }
    const std::vector<Id> offered = right.derivatives.next_leaves(other_rest, Pattern::Values);
    for (const Id leaf : left.derivatives.next_leaves(own_rest, Pattern::Values)) {
      std::vector<Id> including;
      std::vector<Id> lacking;
      for (const Id option : offered) {
        const ValueDifference& difference = outside(leaf, std::array{option});
        (difference.values.empty() && difference.doubt.empty() ? including : lacking)
            .push_back(option);
      }
      if (!pairs.insert({left.derivatives.by(own_rest, std::array{leaf}),
                         including.empty() ? Patterns::kNotAllowed
                                           : right.derivatives.by(other_rest, including)}))
        continue;
      lists.push_back(lists[at]);
      const ValueDifference& tokens = outside(leaf, lacking);
      if (!tokens.values.empty()) append_token(lists.back(), tokens.values[0]);
    }
  }
  return result;
}

}  // namespace hedgerow::schema::lexical
