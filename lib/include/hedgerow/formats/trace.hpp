#pragma once

#include <string>
#include <vector>

#include "hedgerow/operations/run.hpp"

namespace hedgerow {

/// One step of a run, in words.
struct TraceStep {
  /// The event, letter or node. A node is written as in the papers: ε is the root, 2.1 the first
  /// child of its second child.
  std::string place;
  /// The rules that were applied there.
  std::string rule;
  /// The state that they led to.
  std::string state;
  /// For a VTAM, the memory; a large one is cut short with "…".
  std::string memory{};
  /// Where the run shown is one of several: all the states that runs could have reached there.
  std::vector<std::string> possible{};
};

/// The steps of a run in words, with the automaton's own names. `trace` must come from `trace` on
/// the same automaton. The input is run once more, to find the possible states.
std::vector<TraceStep> describe(const Automaton& automaton, const Trace& trace, Budget& budget);

}  // namespace hedgerow
