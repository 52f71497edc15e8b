#include "languages/tree_formula.hpp"

#include "core/text.hpp"
#include "languages/formula_decoding.hpp"

namespace hedgerow::languages {
namespace {

class SubformulaCounter {
 public:
  SubformulaCounter(const TreeFormula& formula, Budget& budget)
      : formula_(formula), encoding_(formula, budget), solver_(encoding_.formulas(), budget) {}

  std::vector<SubformulaSize> sizes() {
    for (const TreeFormula::Predicate& predicate : formula_.predicates)
      add(predicate.body, 0, "pred " + predicate.name + " = ");
    add(formula_.whole, 0, {});
    return std::move(sizes_);
  }

 private:
  void add(Id part, Id depth, std::string text) {
    constexpr std::size_t kLongestText = 80;
    const TreeFormula::Part& written = formula_.parts[part];
    if (written.begin == written.end) return;
    for (std::size_t at = written.begin; at < written.end; ++at) {
      const bool is_space = static_cast<unsigned char>(formula_.text[at]) <= ' ';
      if (!is_space || !text.ends_with(' ')) text += is_space ? ' ' : formula_.text[at];
    }
    sizes_.push_back({shortened(text, kLongestText), depth,
                      solver_.automaton_of(encoding_.translated(part)).state_count()});
    for (const Id operand : written.operands) add(operand, depth + 1, {});
  }

  const TreeFormula& formula_;
  FormulaEncoding encoding_;
  logic::Solver solver_;
  std::vector<SubformulaSize> sizes_;
};

}  // namespace

Automaton automaton_for(const TreeFormula& formula, const Automaton& blank, Budget& budget) {
  budget.begin("translating the formula");
  FormulaEncoding encoding(formula, budget);
  const logic::Formula whole = encoding.translated(formula.whole);
  logic::Solver solver(encoding.formulas(), budget);
  EffectAutomaton hedges(encoding, solver.automaton_of(whole), budget);
  budget.begin("decoding the formula's automaton");
  const Id free = count(formula.free);
  if (const auto* sta = std::get_if<Sta>(&blank))
    return decoded(hedges, *sta, encoding.classes_of(sta->parts().labels), free, budget);
  if (const auto* pfa = std::get_if<Pfa>(&blank))
    return decoded(hedges, *pfa, encoding.classes_of(pfa->parts().labels), free, budget);
  const Ta& ta = std::get<Ta>(blank);
  return decoded(hedges, ta, encoding.classes_of(ta.parts().labels), budget);
}

std::vector<SubformulaSize> subformula_sizes(const TreeFormula& formula, Budget& budget) {
  return SubformulaCounter(formula, budget).sizes();
}

}  // namespace hedgerow::languages
