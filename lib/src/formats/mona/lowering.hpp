// From a MONA file to the core logic.
#pragma once

#include "formats/mona/restricted.hpp"
#include "formats/mona/syntax.hpp"

namespace hedgerow::mona {

/// The conjunction of the file's formulas, defined only where its assertions and the restrictions
/// of its free variables hold. `formulas` must have no variables yet: each declaration becomes the
/// variable with its index. Throws LimitReached.
Restricted lower(const Program& program, logic::Formulas& formulas, Budget& budget);

}  // namespace hedgerow::mona
