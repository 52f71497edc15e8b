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

/// The function of a command that takes one automaton and nothing else.
template <auto Request>
Outcome on_one(Invocation& call) {
  return call.output.print(Request(call.operands.first(), call.context));
}

}  // namespace hedgerow::driver
