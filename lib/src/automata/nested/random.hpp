#pragma once

#include "hedgerow/automata/random_options.hpp"
#include "hedgerow/automata/results.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/nested/pfa.hpp"

namespace hedgerow::nested {

Sta random_sta(const RandomOptions& options, Budget& budget);
Pfa random_pfa(const RandomOptions& options, Budget& budget);
Nwa random_nwa(const RandomOptions& options, Budget& budget);

}  // namespace hedgerow::nested
