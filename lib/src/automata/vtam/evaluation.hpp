// The two ways of finding all runs on a tree, behind one interface.
#pragma once

#include <memory>
#include <optional>

#include "automata/vtam/subsets.hpp"
#include "hedgerow/core/tree.hpp"

namespace hedgerow::vtam {

/// The states that runs reach at each node, from which one run can be read off from the root down.
/// A *task* says how the run on a subtree must end: in which state, and with what in its memory.
class Evaluation {
 public:
  struct Choice {
    const Vtam::Rule* rule;
    std::array<Id, 2> children;
  };

  Evaluation() = default;
  Evaluation(const Evaluation&) = delete;
  Evaluation& operator=(const Evaluation&) = delete;
  virtual ~Evaluation() = default;

  /// Sorted.
  [[nodiscard]] virtual std::vector<Id> states(Id node) const = 0;
  /// `state` is one of the node's.
  virtual Id task_for(Id node, Id state) = 0;
  /// The last rule of a run that does `task`, and the tasks of the children.
  virtual Choice last_step(Id node, Id task) = 0;
};

/// The automaton's symbol for each node, or kNone if the label or the arity is foreign.
std::vector<Id> symbols_of(const Vtam& vtam, const Tree& tree);

/// In linear time. `same_shape` is the outcome of a test on two memories of one shape, other than
/// the empty one; for structural tests that is Outcome::Equal.
std::unique_ptr<Evaluation> by_shapes(const Vtam& vtam, const Tree& tree, Outcome same_shape,
                                      Budget& budget);

/// Lists every configuration, of which there may be exponentially many. Gives nothing if the
/// budget counts `until_work` steps first.
std::unique_ptr<Evaluation> by_configurations(const Vtam& vtam, const Tree& tree,
                                              std::uint64_t until_work, Budget& budget);

struct SomeRuns {
  std::unique_ptr<Evaluation> runs;
  /// Whether these are all.
  bool complete;
};

/// In linear time: lists configurations, but once they are many, keeps one for each state.
SomeRuns by_few_configurations(const Vtam& vtam, const Tree& tree, Budget& budget);

/// The steps that listing configurations may take on `nodes` nodes and still count as cheap.
inline std::uint64_t cheap_listing(Id nodes) {
  return 200'000 + std::uint64_t{20} * nodes;
}

}  // namespace hedgerow::vtam
