#pragma once

#include "operands.hpp"
#include "output.hpp"

namespace hedgerow::driver {

/// What a command's function works with. It opens the operands, makes a request and prints the
/// report.
struct Invocation {
  const Options& options;
  requests::Context& context;
  Operands& operands;
  Output& output;
};

}  // namespace hedgerow::driver
