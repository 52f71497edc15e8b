// Compares two lists of RELAX NG token by token. That settles items such as bounded dates, of which
// automata over characters know too little.
#pragma once

#include <functional>

#include "schema/values/value_inclusion.hpp"

namespace hedgerow::schema::lexical {

/// ValueInclusion::outside for a left leaf and right leaves.
using LeafComparison = std::function<const ValueDifference&(Id, std::span<const Id>)>;

struct ListDifference {
  bool is_included = false;
  /// Lists that the right side may lack. The caller tests them.
  std::vector<SampleValue> candidates;
};

/// `own` and `other` are the patterns inside the lists.
ListDifference compare_token_lists(OpenGrammar& left, Id own, OpenGrammar& right, Id other,
                                   const LeafComparison& outside);

/// Appends a token, with its namespaces.
void append_token(SampleValue& list, const SampleValue& token);

}  // namespace hedgerow::schema::lexical
