#pragma once

#include "automata/nested/nwa_view.hpp"
#include "hedgerow/core/tree.hpp"

namespace hedgerow::nested {

/// The most nodes in a selected tuple.
inline constexpr std::size_t kLongestTuple = 12;

/// The tuples of nodes that `selection` selects, sorted; nodes are numbered in document order.
/// For a fixed automaton it takes time linear in the tree and the answer, apart from sorting.
std::vector<std::vector<Id>> select(const NwaView& view, const Selection& selection,
                                    const Tree& tree, Budget& budget);

}  // namespace hedgerow::nested
