#pragma once

#include "automata/nested/usage.hpp"
#include "hedgerow/nested/sta.hpp"

namespace hedgerow::nested {

/// Merges states, and stack symbols, that behave alike wherever they can occur. The language and
/// the answers of `selection` stay the same. With `keep_weak`, `nwa` must be weak and stays so.
Reduction quotient(const Nwa& nwa, Universe universe, const Selection& selection, bool keep_weak,
                   Budget& budget);

}  // namespace hedgerow::nested
