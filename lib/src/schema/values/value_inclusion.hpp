// Patterns of two grammars, compared as sets of strings in the sense of ValueTests.
#pragma once

#include "hedgerow/core/budget.hpp"
#include "schema/values/sample_value.hpp"

namespace hedgerow::schema {

/// With neither values nor a doubt, inclusion is proved.
struct ValueDifference {
  /// Each has been checked against both sides. The first is the plainest. There is one for each
  /// enumerated value that is lost, up to 50.
  std::vector<SampleValue> values;
  /// Why the question is open, if no value is found. It names the two datatypes.
  std::string doubt;
};

class ValueInclusion {
 public:
  ValueInclusion(OpenGrammar& left, OpenGrammar& right, Budget& budget);
  ~ValueInclusion();

  /// Strings that the pattern `left` matches, and none of the patterns `right`.
  const ValueDifference& outside(Id left, std::span<const Id> right);
  /// A string of white space, perhaps empty, that `left` matches.
  const ValueDifference& blank_in(Id left);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace hedgerow::schema
