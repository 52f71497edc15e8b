// Listing, counting and sampling the inputs that an automaton accepts.
// The size of a tree is its nodes, and that of a nested word its letters, pending or not. An input
// counts once, however many runs it has. In an STA or PFA, "*" counts as one label: `other`, with a
// number appended if the alphabet has that name. Membership has confirmed each input that is given.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "hedgerow/core/budget.hpp"
#include "hedgerow/core/input.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow {

/// Goes through a language, smallest input first. The order within a size is the same on every run.
/// An input may share its subtrees, since it can be exponentially large.
/// Cost: polynomial in the automaton and the number of inputs given, with no determinization. For a
/// VTAM it can be exponential in the size of those inputs.
/// Source: Huang and Chiang, "Better k-best Parsing".
class Enumerator {
 public:
  /// Does no work yet.
  explicit Enumerator(Automaton automaton);
  Enumerator(Enumerator&&) noexcept;
  Enumerator& operator=(Enumerator&&) noexcept;
  ~Enumerator();

  /// The next input, or nothing if all have been given. After LimitReached it may be called again,
  /// and then neither skips nor repeats an input.
  std::optional<Input> next(Budget& budget);

 private:
  class State;
  std::unique_ptr<State> state_;
};

/// What an Enumerator gives in its `first` steps, or all of a language that has fewer inputs.
std::vector<Input> list_inputs(const Automaton& automaton, std::uint64_t first, Budget& budget);

/// The exact number of accepted inputs of `size`, in decimal. Throws Error for a VTAM with
/// syntactic tests.
/// Cost: determinization as far as inputs of `size` lead, and then for each rule a number of
/// multiplications that is quadratic in `size`. For a VTAM it can be exponential in `size`.
std::string count_inputs(const Automaton& automaton, std::uint64_t size, Budget& budget);

/// `draws` accepted inputs of `size`, or none if there is no such input. Each is drawn uniformly
/// and independently, so they may repeat. A seed gives the same inputs on every machine, and more
/// draws extend fewer. The cost and the error are those of `count_inputs`.
/// Source: Flajolet, Zimmermann and Van Cutsem, "A Calculus for the Random Generation of Labelled
/// Combinatorial Structures".
std::vector<Input> sample_inputs(const Automaton& automaton, std::uint64_t size,
                                 std::uint64_t draws, std::uint64_t seed, Budget& budget);

}  // namespace hedgerow
