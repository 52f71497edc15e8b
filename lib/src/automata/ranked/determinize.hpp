#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/ranked/ta.hpp"

namespace hedgerow::ranked {

/// The non-empty sets of states that trees reach, in product form.
Ta determinized(const Ta& ta, Budget& budget);

/// The same with a sink where one is needed, and with the other states final.
Ta complemented(const Ta& ta, Budget& budget);

/// The deterministic automaton with the fewest states. It has no sink.
Ta minimized(const Ta& ta, Budget& budget);

}  // namespace hedgerow::ranked
