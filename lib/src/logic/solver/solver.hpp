// What the front ends ask of the engine.
#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "hedgerow/core/budget.hpp"
#include "logic/formulas/model.hpp"

namespace hedgerow::logic {

/// A minimal deterministic automaton that reads a finite part of the tree from the leaves up. The
/// part must have the root and all positions of the variables; how much more makes no difference.
/// On words the right child is always `outside`. It rejects unless each free first-order variable
/// has just one position, and a Boolean variable is read at the root.
class FormulaAutomaton {
 public:
  virtual ~FormulaAutomaton() = default;
  [[nodiscard]] virtual Id state_count() const = 0;
  /// The state of a subtree in which no variable has a position.
  [[nodiscard]] virtual Id outside() const = 0;
  /// `here` are the variables that have this position, sorted.
  [[nodiscard]] virtual Id step(Id left, Id right, std::span<const Variable> here) const = 0;
  [[nodiscard]] virtual bool accepts(Id state) const = 0;
};

/// It keeps automata from one question to the next. Each function may throw LimitReached.
class Solver {
 public:
  Solver(Formulas& formulas, Budget& budget);
  ~Solver();

  /// Nothing if the formula is unsatisfiable.
  std::optional<Model> model_of(Formula formula);
  /// It lasts as long as the solver.
  const FormulaAutomaton& automaton_of(Formula formula);

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace hedgerow::logic
