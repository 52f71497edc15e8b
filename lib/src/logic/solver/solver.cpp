#include "logic/solver/solver.hpp"

#include "logic/automata/eager_search.hpp"
#include "logic/automata/sink.hpp"
#include "logic/formulas/simplify.hpp"
#include "logic/lazy/lazy_solver.hpp"

namespace hedgerow::logic {
namespace {

// The most steps of one product or projection in the first turn: about 25 ms.
constexpr std::uint64_t kFirstTurn = 1 << 18;
constexpr std::uint64_t kLastTurn = std::uint64_t{1} << 60;
constexpr std::uint64_t kTurnGrowth = 4;
// Minimal automata win on most formulas, so the lazy search gets this fraction of their steps.
constexpr std::uint64_t kLazyDivisor = 4;

class CompiledAutomaton final : public FormulaAutomaton {
 public:
  CompiledAutomaton(TrackAutomaton automaton, const TrackOrder& order)
      : automaton_(std::move(automaton)), order_(order), first_(reaches_sink(automaton_) ? 0 : 1) {}

  [[nodiscard]] Id state_count() const override { return count(table().states) - first_; }
  [[nodiscard]] Id outside() const override { return table().outside - first_; }
  [[nodiscard]] Id step(Id left, Id right, std::span<const Variable> here) const override {
    const auto is_here = [&](Id bit) {
      return contains(here, order_.variable(automaton_.tracks[bit]));
    };
    return table().bdds.value(automaton_.targets(left + first_, right + first_), is_here) - first_;
  }
  [[nodiscard]] bool accepts(Id state) const override {
    return table().states[state + first_].accepts;
  }

 private:
  [[nodiscard]] const TransitionTable& table() const { return *automaton_.table; }

  TrackAutomaton automaton_;
  const TrackOrder& order_;
  Id first_;
};

}  // namespace

class Solver::Implementation {
 public:
  Implementation(Formulas& formulas, Budget& budget)
      : formulas_(formulas),
        budget_(budget),
        upward_(formulas, on_words() ? Reading::WordsUp : Reading::TreesUp, budget),
        downward_(formulas, Reading::WordsDown, budget),
        lazy_(formulas, deciding(), on_words() ? Reading::WordsDown : Reading::TreesUp, budget) {}

  // Neither method always wins, so they take turns with ever more steps.
  std::optional<Model> model_of(Formula formula) {
    Formula rest = prepared(formula);
    std::optional<Model> unproved;
    for (std::uint64_t steps = kFirstTurn; steps < kLastTurn; steps *= kTurnGrowth) {
      budget_.begin("building the formula's automaton");
      const std::uint64_t before = budget_.work();
      try {
        std::optional<Assignment> assignment = eager_.model_of(formula, rest, steps);
        if (!assignment) return std::nullopt;
        return Model{std::move(*assignment)};
      } catch (const TooLarge&) {
        budget_.begin("searching for a model");
      }
      if (unproved) return unproved;
      // A turn may have many products, each with all the steps.
      const std::uint64_t spent = std::max(steps, budget_.work() - before);
      const LazyEffort effort{spent / kLazyDivisor, steps / kLazyDivisor};
      rest = lazy_.with_closed_parts_decided(rest, effort);
      if (formulas_.free_variables(rest).empty()) continue;
      try {
        std::optional<Model> model = lazy_.model_of(rest, effort);
        if (model) complete(model->assignment, formulas_, formula);
        if (!model || model->is_smallest || steps > kFirstTurn) return model;
        // This early, one more turn of the automata is a small price for a smallest model.
        unproved = std::move(model);
      } catch (const TooLarge&) {
        continue;
      }
    }
    throw LimitReached(Limit::Size, "the formula's automaton is too large");
  }

  const FormulaAutomaton& automaton_of(Formula formula) {
    TrackAutomaton automaton = compiled(formula);
    return *automata_.emplace_back(std::make_unique<CompiledAutomaton>(
        upward_.with_positions_of(formula, std::move(automaton)), upward_.order()));
  }

 private:
  [[nodiscard]] bool on_words() const { return formulas_.domain() == Domain::Words; }
  AutomatonCompiler& deciding() { return on_words() ? downward_ : upward_; }

  // A formula and its negation are simplified alike, so that they share all their automata.
  Formula prepared(Formula formula) {
    if (formulas_[formula].shape == Shape::Not)
      return formulas_.negation(prepared(formulas_[formula].a));
    return prepared_.get({formula}, [&] { return simplified(formulas_, formula, budget_); });
  }

  TrackAutomaton compiled(Formula formula) {
    const Formula simple = prepared(formula);
    budget_.begin("building the formula's automaton");
    std::optional<TrackAutomaton> automaton = upward_.compiled(simple);
    if (!automaton) throw LimitReached(Limit::Size, "the formula's automaton is too large");
    return std::move(*automaton);
  }

  Formulas& formulas_;
  Budget& budget_;
  AutomatonCompiler upward_;
  AutomatonCompiler downward_;
  EagerSearch eager_{formulas_, deciding(), budget_};
  LazySolver lazy_;
  Memo<1> prepared_;
  std::vector<std::unique_ptr<FormulaAutomaton>> automata_;
};

Solver::Solver(Formulas& formulas, Budget& budget)
    : implementation_(std::make_unique<Implementation>(formulas, budget)) {}

Solver::~Solver() = default;

std::optional<Model> Solver::model_of(Formula formula) {
  return implementation_->model_of(formula);
}

const FormulaAutomaton& Solver::automaton_of(Formula formula) {
  return implementation_->automaton_of(formula);
}

}  // namespace hedgerow::logic
