// The verdict on a MONA file, with examples that are checked.
#include "formats/mona/decision.hpp"

#include "formats/mona/lowering.hpp"
#include "logic/formulas/evaluate.hpp"
#include "logic/solver/solver.hpp"

namespace hedgerow {
namespace mona {
namespace {

// The check of an example takes about a millisecond, and longer only after a long search.
std::uint64_t effort_of_check(const Budget& budget) {
  return std::min<std::uint64_t>(20'000 + budget.work() / 100, 2'000'000);
}

MonaExample checked_example(const Program& program, const logic::Formulas& formulas,
                            logic::Formula formula, logic::Model model, Budget& budget) {
  MonaExample example{.is_smallest = model.is_smallest};
  for (const logic::Variable variable : program.globals) {
    std::set<std::string>& positions = model.assignment[variable];
    // A variable that does not occur may be anywhere.
    if (formulas.order(variable) == Order::First && positions.empty()) positions.emplace();
    MonaValue value{formulas.name(variable),
                    static_cast<int>(formulas.order(variable)),
                    {positions.begin(), positions.end()}};
    std::stable_sort(value.positions.begin(), value.positions.end(),
                     [](const auto& a, const auto& b) { return a.size() < b.size(); });
    example.values.push_back(std::move(value));
  }
  const logic::Truth truth =
      logic::evaluate(formulas, formula, model.assignment, effort_of_check(budget));
  if (truth == logic::Truth::False)
    throw std::logic_error("an example fails its check against the formula");
  example.is_fully_checked = truth == logic::Truth::True;
  return example;
}

}  // namespace

MonaDecision decide(const Program& program, Budget& budget) {
  logic::Formulas formulas(program.domain);
  const Restricted whole = lower(program, formulas, budget);
  const logic::Formula holds = formulas.all_of({whole.defined, whole.truth});
  const logic::Formula fails = formulas.all_of({whole.defined, formulas.negation(whole.truth)});
  logic::Solver solver(formulas, budget);
  MonaDecision decision{.is_on_trees = program.domain == logic::Domain::Trees};
  auto example = solver.model_of(holds);
  std::optional<logic::Model> counterexample;
  if (!example) {
    // It is false wherever it is defined.
    counterexample = solver.model_of(whole.defined);
  } else if (!formulas.free_variables(whole.truth).empty()) {
    counterexample = solver.model_of(fails);
  }
  decision.verdict = !example         ? MonaVerdict::Unsatisfiable
                     : counterexample ? MonaVerdict::Satisfiable
                                      : MonaVerdict::Valid;
  if (example)
    decision.example = checked_example(program, formulas, holds, std::move(*example), budget);
  if (counterexample) {
    decision.counterexample =
        checked_example(program, formulas, fails, std::move(*counterexample), budget);
  }
  return decision;
}

}  // namespace mona

MonaDecision decide_mona_file(const std::string& path, const ReadOptions& options, Budget& budget) {
  Bytes bytes(path);
  return mona::decide(mona::parse(bytes, options.encoding, budget), budget);
}

MonaDecision decide_mona_text(std::string text, const std::string& file, Budget& budget) {
  Bytes bytes(std::move(text), file);
  return mona::decide(mona::parse(bytes, {}, budget), budget);
}

}  // namespace hedgerow
