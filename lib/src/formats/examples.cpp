#include "hedgerow/operations/run.hpp"
#include "internal/typed_words.hpp"

namespace hedgerow {

std::vector<FailedExample> failed_examples(const Spec& spec, const std::string& file,
                                           Budget& budget) {
  std::vector<FailedExample> failures;
  for (const Example& example : spec.examples) {
    const RunResult result =
        run(spec.automaton, parse_input_for(spec.automaton, example.text, file, budget), budget);
    if (result.accepted == example.accept) continue;
    failures.push_back({example, result ? "should be rejected, but is accepted"
                                        : "should be accepted, but " + result.reason});
  }
  return failures;
}

}  // namespace hedgerow
