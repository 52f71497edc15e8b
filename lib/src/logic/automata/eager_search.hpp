// Smallest models, from whole automata.
#pragma once

#include "logic/automata/compiler.hpp"

namespace hedgerow::logic {

class EagerSearch {
 public:
  /// `compiler` quantifies early, and may have other users.
  EagerSearch(Formulas& formulas, AutomatonCompiler& compiler, Budget& budget);

  /// A smallest model of `written`, or nothing if it has none. `simple` is equivalent, and has no
  /// other free variables. Throws TooLarge if `most_steps` for each product and projection are too
  /// few; a later call with more goes on from there.
  std::optional<Assignment> model_of(Formula written, Formula simple, std::uint64_t most_steps);

 private:
  std::optional<Assignment> by_cases(Formula written, Formula simple, std::uint64_t most_steps);
  std::optional<Assignment> with(AutomatonCompiler& compiler, Formula written, Formula formula,
                                 std::uint64_t most_steps);

  Formulas& formulas_;
  Budget& budget_;
  AutomatonCompiler& early_;
  AutomatonCompiler as_written_;
};

/// The nodes of the least tree that has the root and all the positions.
std::size_t nodes_needed(const Assignment& assignment);

}  // namespace hedgerow::logic
