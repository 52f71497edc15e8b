#include "logic/solver/solver.hpp"

#include "logic/automata/compiler.hpp"
#include "logic/automata/models.hpp"
#include "logic/formulas/simplify.hpp"

namespace hedgerow::logic {
namespace {

// A table always has the sink as its state 0, but a minimal automaton has it only if it is reached.
bool reaches_sink(const TrackAutomaton& automaton) {
  const TransitionTable& table = *automaton.table;
  const bool on_trees = automaton.reading == Reading::TreesUp;
  if (table.outside == 0) return true;
  for (Id state = 1; state < table.states.size(); ++state) {
    if (table.states[state].left == 0 || (on_trees && table.states[state].right == 0)) return true;
  }
  std::vector<Bdd> todo;
  for (Id left = 1; left < table.rows.size(); ++left) {
    if (table.rows[left].size() < (on_trees ? table.right_count - 1 : 1)) return true;
    for (const auto& entry : table.rows[left]) todo.push_back(entry.targets);
  }
  std::vector<bool> is_visited(table.bdds.index_bound(), false);
  while (!todo.empty() && todo.back() != 0) {
    const Bdd a = todo.back();
    todo.pop_back();
    if (Bdds::is_terminal(a) || is_visited[Bdds::index(a)]) continue;
    is_visited[Bdds::index(a)] = true;
    todo.insert(todo.end(), {table.bdds.child(a, 0), table.bdds.child(a, 1)});
  }
  return !todo.empty();
}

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
        downward_(formulas, Reading::WordsDown, budget) {}

  std::optional<Model> model_of(Formula formula) {
    AutomatonCompiler& compiler = on_words() ? downward_ : upward_;
    const TrackAutomaton automaton = compiled(compiler, formula);
    auto assignment = smallest_model(automaton, compiler.order(), formulas_, formula, budget_);
    if (!assignment) return std::nullopt;
    return Model{std::move(*assignment)};
  }

  const FormulaAutomaton& automaton_of(Formula formula) {
    TrackAutomaton automaton = compiled(upward_, formula);
    return *automata_.emplace_back(std::make_unique<CompiledAutomaton>(
        upward_.with_positions_of(formula, std::move(automaton)), upward_.order()));
  }

 private:
  [[nodiscard]] bool on_words() const { return formulas_.domain() == Domain::Words; }

  // A formula and its negation are simplified alike, so that they share all their automata.
  Formula prepared(Formula formula) {
    if (formulas_[formula].shape == Shape::Not)
      return formulas_.negation(prepared(formulas_[formula].a));
    return prepared_.get({formula}, [&] { return simplified(formulas_, formula, budget_); });
  }

  TrackAutomaton compiled(AutomatonCompiler& compiler, Formula formula) {
    const Formula simple = prepared(formula);
    budget_.begin("building the formula's automaton");
    std::optional<TrackAutomaton> automaton = compiler.compiled(simple);
    if (!automaton) throw LimitReached(Limit::Size, "the formula's automaton is too large");
    return std::move(*automaton);
  }

  Formulas& formulas_;
  Budget& budget_;
  AutomatonCompiler upward_;
  AutomatonCompiler downward_;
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
