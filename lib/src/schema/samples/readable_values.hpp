// Values that look like test data: words, small numbers and recent dates, wherever those will do.
#pragma once

#include "schema/values/value_sampler.hpp"

namespace hedgerow::schema {

/// One to `most` words.
std::string some_words(Id most, Dice& dice);

/// A value that `pattern` matches, for the attribute or element called `local`.
std::optional<SampleValue> readable_value(Id pattern, std::string_view local, OpenGrammar& grammar,
                                          ValueSampler& values, Dice& dice);

}  // namespace hedgerow::schema
