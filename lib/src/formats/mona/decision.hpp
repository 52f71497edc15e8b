#pragma once

#include "formats/mona/syntax.hpp"
#include "hedgerow/logic/mona.hpp"

namespace hedgerow::mona {

/// Throws LimitReached.
MonaDecision decide(const Program& program, Budget& budget);

}  // namespace hedgerow::mona
