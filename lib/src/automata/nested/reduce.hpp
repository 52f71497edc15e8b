#pragma once

#include "hedgerow/core/budget.hpp"
#include "hedgerow/nested/pfa.hpp"

namespace hedgerow::nested {

/// Each merges states, and stack symbols or node states, that behave alike wherever they can occur.
/// The operand must be trimmed. Its language and the answers of its query stay the same.
Nwa reduced(const Nwa& nwa, Budget& budget);
Sta reduced(const Sta& sta, Budget& budget);
Pfa reduced(const Pfa& pfa, Budget& budget);

}  // namespace hedgerow::nested
