// VTAM by their definition: every configuration is listed, with its memory spelled out.
#pragma once

#include <set>

#include "hedgerow/vtam/vtam.hpp"
#include "reference/inputs.hpp"

namespace hedgerow::reference {

/// A state, and a memory in the notation of terms.
using Configuration = std::pair<Id, Term>;

std::set<Configuration> configurations_of(const Vtam& vtam, const Term& tree);
bool accepts(const Vtam& vtam, const Input& input);

/// The configurations of the runs in which no memory has more than `most_nodes` nodes.
std::set<Configuration> bounded_search(const Vtam& vtam, std::size_t most_nodes);

}  // namespace hedgerow::reference
