#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// Trims; then, while that helps, merges the states that simulate each other downwards, drops the
/// rules that another one simulates, and merges the states that are bisimilar upwards.
Ta reduced(const Ta& ta, Budget& budget);

}  // namespace hedgerow::ranked
