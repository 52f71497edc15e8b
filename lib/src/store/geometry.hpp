// What both forms of the L-Tree share.
#pragma once

#include "internal/ltree_geometry.hpp"

namespace hedgerow::store {

/// Pairs the labels before an insertion with those after it. The new leaves are `added`, from `at`.
Relabelling relabelling(const std::vector<Label>& before, const std::vector<Label>& after,
                        std::size_t at);

[[noreturn]] void fail_unknown_leaf(Label leaf);

}  // namespace hedgerow::store
