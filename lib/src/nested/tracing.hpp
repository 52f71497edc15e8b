#pragma once

#include "hedgerow/core/input.hpp"
#include "hedgerow/nested/trace.hpp"
#include "nested/machine.hpp"

namespace hedgerow::nested {

/// One successful run on the unfolded `input`, or else a longest one, in linear time.
NestedTrace trace(const Any& automaton, const Input& input, Budget& budget);

}  // namespace hedgerow::nested
