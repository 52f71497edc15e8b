#include "logic/lazy/translation.hpp"

namespace hedgerow::logic {
namespace {

/// Whether an even or an odd number of negations, and nothing else but "and", "or" and guessed
/// variables, stands above a subformula.
enum class Polarity : std::int8_t { Negative = -1, Neither = 0, Positive = 1 };

Polarity opposite(Polarity polarity) {
  return static_cast<Polarity>(-static_cast<int>(polarity));
}

class TermTranslation {
 public:
  TermTranslation(Formulas& formulas, AutomatonCompiler& compiler, LazyEffort effort,
                  AutomataTerms& terms)
      : formulas_(formulas), compiler_(compiler), effort_(effort), terms_(terms) {}

  LazyAutomaton whole(Formula formula, Polarity polarity) {
    unbound_.insert(formulas_.free_variables(formula).begin(),
                    formulas_.free_variables(formula).end());
    const LazyAutomaton body = translated(formula, polarity);
    return with_single_positions(body, {unbound_.begin(), unbound_.end()});
  }

 private:
  /// Each try may use a part of what is left, so that all failures together stay cheap.
  const std::optional<TrackAutomaton>& cheap(Formula formula) {
    const auto [at, is_new] = compiled_.try_emplace(formula);
    if (!is_new) return at->second;
    const Budget& budget = terms_.allowance().budget();
    const std::uint64_t before = budget.work();
    const bool is_atom = formulas_[formula].shape < Shape::Not;
    at->second = compiler_.compiled(formula, is_atom ? effort_.search : effort_.compiling / 4);
    if (is_atom && !at->second) throw TooLarge();
    if (!at->second) effort_.compiling -= std::min(effort_.compiling / 4, budget.work() - before);
    return at->second;
  }

  LazyAutomaton translated(Formula formula, Polarity polarity) {
    const auto known = translated_.find({formula, polarity});
    if (known != translated_.end()) return known->second;
    const LazyAutomaton result = built(formula, polarity);
    return translated_[{formula, polarity}] = result;
  }

  LazyAutomaton built(Formula formula, Polarity polarity) {
    const FormulaNode node = formulas_[formula];
    if (node.shape == Shape::Not) return terms_.complement(translated(node.a, opposite(polarity)));
    if (const auto& automaton = cheap(formula)) return terms_.minimal(*automaton);
    if (node.shape == Shape::Exists) return quantified(formula, polarity);
    if (node.shape == Shape::And) return conjunction(formulas_.parts(formula), polarity);
    if (node.shape == Shape::Iff) {
      const LazyAutomaton first = translated(node.a, Polarity::Neither);
      return terms_.agreement(first, translated(node.b, Polarity::Neither));
    }
    std::vector<Formula> parts = formulas_.parts(formula);
    for (Formula& part : parts) part = formulas_.negation(part);
    return terms_.complement(conjunction(parts, opposite(polarity)));
  }

  LazyAutomaton conjunction(std::vector<Formula> parts, Polarity polarity) {
    // Cheap parts come first, since a product stops at the first part that rejects.
    const auto hard = std::stable_partition(parts.begin(), parts.end(), [&](Formula part) {
      return cheap(formulas_[part].shape == Shape::Not ? formulas_[part].a : part).has_value();
    });
    if (hard != parts.end() && hard - parts.begin() > 1) {
      const Formula together = formulas_.all_of({parts.begin(), hard});
      if (cheap(together)) *parts.erase(parts.begin(), hard - 1) = together;
    }
    for (Id& part : parts) part = translated(part, polarity);
    return terms_.product(std::move(parts));
  }

  LazyAutomaton quantified(Formula formula, Polarity polarity) {
    if (polarity == Polarity::Positive && unbound_.insert(formulas_[formula].b).second)
      return translated(formulas_[formula].a, polarity);
    std::vector<Variable> block;
    std::vector<Track> tracks;
    for (; formulas_[formula].shape == Shape::Exists; formula = formulas_[formula].a) {
      block.push_back(formulas_[formula].b);
      tracks.push_back(compiler_.order().track(block.back()));
    }
    const LazyAutomaton body = translated(formula, Polarity::Neither);
    return terms_.subsets(with_single_positions(body, block), std::move(tracks));
  }

  /// A complement also accepts where a first-order variable has no position, or several.
  LazyAutomaton with_single_positions(LazyAutomaton body, const std::vector<Variable>& variables) {
    std::vector<LazyAutomaton> parts;
    for (const Variable variable : variables) {
      if (formulas_.order(variable) != Order::First) continue;
      const std::optional<TrackAutomaton> all = compiler_.compiled(Formulas::kTrue);
      if (!all) throw TooLarge();
      parts.push_back(
          terms_.minimal(compiler_.with_positions_of(formulas_.equal({variable}, {}), *all)));
    }
    if (parts.empty()) return body;
    parts.push_back(body);
    return terms_.product(std::move(parts));
  }

  Formulas& formulas_;
  AutomatonCompiler& compiler_;
  LazyEffort effort_;
  AutomataTerms& terms_;
  /// The free variables, and the guessed ones.
  std::set<Variable> unbound_;
  std::map<Formula, std::optional<TrackAutomaton>> compiled_;
  std::map<std::pair<Formula, Polarity>, LazyAutomaton> translated_;
};

}  // namespace

LazyAutomaton lazy_automaton(Formulas& formulas, Formula formula, bool guesses_witnesses,
                             AutomatonCompiler& compiler, LazyEffort effort, AutomataTerms& terms) {
  return TermTranslation(formulas, compiler, effort, terms)
      .whole(formula, guesses_witnesses ? Polarity::Positive : Polarity::Neither);
}

}  // namespace hedgerow::logic
