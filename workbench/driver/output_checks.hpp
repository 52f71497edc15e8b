#pragma once

#include "options.hpp"

namespace hedgerow::driver {

/// Throws Error if -o or --draw cannot be written or would destroy something, before any work.
void check_outputs(const Options& options);

}  // namespace hedgerow::driver
