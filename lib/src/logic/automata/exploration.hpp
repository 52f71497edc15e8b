// The loop that products and projections share.
#pragma once

#include "logic/automata/automaton.hpp"

namespace hedgerow::logic {

/// Lets each left class meet each right class once. `extend_row(left, first, end)` adds the
/// transitions with that range of right classes, and may find new classes of both kinds.
template <class Classes, class Extend>
void explore_rows(TransitionTable& table, const Classes& lefts, const Classes& rights,
                  Extend extend_row) {
  std::vector<Id> met;
  do {
    table.right_count = rights.size();
    for (Id left = 1; left < lefts.size(); ++left) {
      met.resize(lefts.size(), 0);
      table.rows.resize(lefts.size());
      const Id first = std::exchange(met[left], rights.size());
      if (first != met[left]) extend_row(left, first, met[left]);
    }
  } while (table.right_count != rights.size());
}

}  // namespace hedgerow::logic
