// The command for MONA's files.
#include "internal/requests/decide.hpp"
#include "invocation.hpp"
#include "parameters.hpp"

namespace hedgerow::driver {
namespace {

Outcome decide_command(Invocation& call) {
  const requests::DecisionReport report =
      requests::decide_file(call.operands.formula_file(), call.options.reading, call.context);
  for (const std::string& path : report.included) call.output.protect(path);
  return call.output.print(report);
}

}  // namespace

std::vector<Command> logic_commands() {
  return {{"decide",
           "Ask",
           "Is a MONA file's formula valid, satisfiable or unsatisfiable?",
           "specs/even.mona",
           decide_command,
           {{"FILE", "", "A file in MONA's syntax, or - for standard input",
             append<&Options::automata>, Count::One},
            drawing("Draw the example and the counterexample: .svg, .png, .pdf, .tex or .dot")}}};
}

}  // namespace hedgerow::driver
