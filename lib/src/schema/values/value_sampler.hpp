// Strings that a pattern matches, in the sense of ValueTests: Empty has the blank strings, and Text
// has all.
#pragma once

#include "core/dice.hpp"
#include "hedgerow/core/budget.hpp"
#include "schema/values/sample_value.hpp"

namespace hedgerow::schema {

class ValueSampler {
 public:
  ValueSampler(OpenGrammar& grammar, Budget& budget);
  ~ValueSampler();

  /// A short and plain one, or null if none is found. The pointer stays valid.
  const SampleValue* simplest(Id pattern);
  /// Whether it is proved that there is none.
  bool is_empty(Id pattern);
  /// One of a series whose members differ as values of their datatype, for IDs and keys. Nothing if
  /// the series ends before `number`. Patterns with the same strings should have the same series.
  std::optional<SampleValue> distinct(Id pattern, Id number);
  /// Varied: bounds, each enumerated value, white space, characters outside ASCII.
  std::optional<SampleValue> random(Id pattern, Dice& dice);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace hedgerow::schema
