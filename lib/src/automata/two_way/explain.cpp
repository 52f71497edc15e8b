#include "automata/two_way/explain.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace hedgerow::two_way {
namespace {

using Cause = Saturation::Cause;

// A shared term can be exponentially large, so only its first `nodes_left` inner nodes are written.
std::string term_text(const Saturation& saturation, Id term, int& nodes_left) {
  if (term == Terms::kLeaf) return std::string(kBottom);
  if (nodes_left-- <= 0) return "…";
  const Terms& terms = saturation.terms();
  const Automaton& automaton = saturation.automaton();
  const std::string left = term_text(saturation, terms.left(term), nodes_left);
  return fmt::format("{}({},{})",
                     automaton.by_shape ? "•" : term_name(automaton.symbols[terms.symbol(term)]),
                     left, term_text(saturation, terms.right(term), nodes_left));
}

std::string term_text(const Saturation& saturation, Id term) {
  int nodes_left = 100;
  return term_text(saturation, term, nodes_left);
}

std::string atom_name(const Saturation& saturation, Id atom) {
  const Conjunctions& atoms = saturation.conjunctions();
  if (atoms.is_not(atom)) return fmt::format("not[{}]", term_text(saturation, atoms.subject(atom)));
  return (atoms.is_state(atom) ? "" : "~") +
         term_name(saturation.automaton().states[atoms.subject(atom)]);
}

std::string clause_text(const Automaton& automaton, const Clause& clause) {
  const std::string head = term_name(automaton.states[clause.head]);
  if (clause.kind == ClauseKind::Leaf) return head + "(⊥)";
  const std::string first = term_name(automaton.states[clause.first]);
  const std::string second = term_name(automaton.states[clause.second]);
  const std::string symbol =
      clause.symbol == kNone ? "" : term_name(automaton.symbols[clause.symbol]);
  switch (clause.kind) {
    case ClauseKind::Push:
      return fmt::format("{}({}(y1,y2)) ⇐ {}(y1), {}(y2)", head, symbol, first, second);
    case ClauseKind::PopLeft:
    case ClauseKind::PopRight:
      return fmt::format("{}(y{}) ⇐ {}({}(y1,y2)), {}(z)", head,
                         clause.kind == ClauseKind::PopLeft ? 1 : 2, first, symbol, second);
    case ClauseKind::PopEmpty:
      return fmt::format("{}(⊥) ⇐ {}(⊥), {}(z)", head, first, second);
    default:
      const char* same = automaton.by_shape ? ", y ≡ z" : ", y = z";
      const char* apart = automaton.by_shape ? ", y ≢ z" : ", y ≠ z";
      return fmt::format("{}(y) ⇐ {}(y), {}(z){}", head, first, second,
                         clause.kind == ClauseKind::Related     ? same
                         : clause.kind == ClauseKind::Unrelated ? apart
                                                                : "");
  }
}

class Explainer {
 public:
  Explainer(const Saturation& saturation, Derivation& derivation)
      : saturation_(saturation), steps_(derivation.steps) {}

  // Adds the fact after all that it rests on, and gives its step.
  Id add(Id fact, Budget& budget) {
    std::vector<Item> wanted{{kFact, fact}};
    while (!wanted.empty()) {
      budget.tick();
      const Item item = wanted.back();
      const std::vector<Item> premises = premises_of(item);
      const std::size_t depth = wanted.size();
      for (const Item& premise : premises) {
        if (step_of(premise) == kNone) wanted.push_back(premise);
      }
      if (wanted.size() > depth) continue;
      wanted.pop_back();
      if (!added_.insert(item)) continue;
      steps_.push_back(item[0] == kFact ? fact_step(item[1]) : move_step(item[1]));
      for (const Item& premise : premises) steps_.back().premises.push_back(step_of(premise));
      sort_unique(steps_.back().premises);
    }
    return step_of({kFact, fact});
  }

 private:
  using Item = std::array<Id, 2>;
  static constexpr Id kClause = 0;
  static constexpr Id kFact = 1;
  static constexpr Id kMove = 2;

  [[nodiscard]] Id step_of(Item item) const {
    if (item[0] == kClause) return item[1];
    const Id position = added_.find(item);
    return position == kNone ? kNone : count(saturation_.automaton().clauses) + position;
  }

  [[nodiscard]] Item tree_of(Id conjunction) const {
    return {kFact, saturation_.facts_of(conjunction).front()};
  }
  [[nodiscard]] const Clause& clause(Id index) const {
    return saturation_.automaton().clauses[index];
  }

  [[nodiscard]] std::vector<Item> premises_of(Item item) const {
    if (item[0] == kMove) {
      const Saturation::EpsilonMove& move = saturation_.move(item[1]);
      std::vector<Item> premises{{kClause, move.clause}};
      if (clause(move.clause).kind != ClauseKind::Related)
        premises.push_back(tree_of(clause(move.clause).second));
      if (move.with != kNone) {
        premises.push_back(clause(move.clause).kind == ClauseKind::Unrelated
                               ? tree_of(move.with)
                               : Item{kFact, move.with});
      }
      return premises;
    }
    const Saturation::Fact& fact = saturation_.fact(item[1]);
    std::vector<Item> premises;
    if (fact.cause != Cause::Negation)
      premises.push_back({fact.cause == Cause::Given ? kClause : kFact, fact.a});
    if (fact.cause == Cause::Moved) premises.push_back({kMove, fact.b});
    if (fact.cause == Cause::Product) premises.push_back({kFact, fact.b});
    if (fact.cause == Cause::PoppedEmpty) {
      premises.insert(premises.end(), {{kClause, fact.b}, tree_of(clause(fact.b).second)});
    }
    if ((fact.cause == Cause::Given || fact.cause == Cause::Product) &&
        fact.pattern.symbol != Saturation::kLeaf) {
      premises.insert(premises.end(), {tree_of(fact.pattern.left), tree_of(fact.pattern.right)});
    }
    return premises;
  }

  [[nodiscard]] std::string body(Id conjunction, std::string_view variable) const {
    std::string text;
    for (const Id atom : saturation_.conjunctions()[conjunction]) {
      text += fmt::format(", {}({})", atom_name(saturation_, atom), variable);
    }
    return text;
  }

  [[nodiscard]] DerivationStep fact_step(Id id) const {
    constexpr std::array kReasons{
        "has a memory",       "resolution",      "pop of the empty memory",
        "both on one memory", "the shape alone", "the meaning of not"};
    const Saturation::Fact& fact = saturation_.fact(id);
    std::string text = conjunction_name(saturation_, fact.conjunction);
    if (fact.pattern.symbol == Saturation::kLeaf) {
      text += "(⊥)";
    } else {
      const std::string conditions = body(fact.pattern.left, "y1") + body(fact.pattern.right, "y2");
      text += fmt::format("({}(y1,y2))",
                          fact.pattern.symbol == Saturation::kAny
                              ? "•"
                              : term_name(saturation_.automaton().symbols[fact.pattern.symbol]));
      if (!conditions.empty()) text += " ⇐" + conditions.substr(1);
    }
    return {text, kReasons.at(static_cast<std::size_t>(fact.cause)), {}};
  }

  [[nodiscard]] DerivationStep move_step(Id id) const {
    const Saturation::EpsilonMove& move = saturation_.move(id);
    const Clause& given = clause(move.clause);
    const char* reason = "a pop meets a push";
    if (given.kind == ClauseKind::Internal) reason = "the other child has a memory";
    if (given.kind == ClauseKind::Related) reason = "the test as a conjunction";
    if (given.kind == ClauseKind::Unrelated) {
      reason = move.with == kNone ? "differs from one memory of the other child"
                                  : "the other child has two memories";
    }
    return {fmt::format("{}(y) ⇐{}", atom_name(saturation_, given.head),
                        body(move.from, "y").substr(1)),
            reason,
            {}};
  }

  const Saturation& saturation_;
  std::vector<DerivationStep>& steps_;
  TupleTable<2> added_;
};

}  // namespace

std::string conjunction_name(const Saturation& saturation, Id conjunction) {
  std::string name;
  for (const Id atom : saturation.conjunctions()[conjunction]) {
    name += (name.empty() ? "" : "&") + atom_name(saturation, atom);
  }
  return name;
}

Derivation explain(const Saturation& saturation, Id goal,
                   const std::function<std::string(Id)>& source, Budget& budget) {
  const Automaton& automaton = saturation.automaton();
  Derivation derivation;
  for (Id clause = 0; clause < automaton.clauses.size(); ++clause) {
    derivation.steps.push_back(
        {clause_text(automaton, automaton.clauses[clause]), source(clause), {}});
  }
  derivation.given = derivation.steps.size();
  Explainer explainer(saturation, derivation);
  if (goal != kNone) {
    derivation.decisive = explainer.add(saturation.facts_of(goal).front(), budget);
    return derivation;
  }
  for (Id state = 0; state < automaton.states.size(); ++state) {
    for (const Id fact : saturation.facts_of(state)) explainer.add(fact, budget);
  }
  return derivation;
}

}  // namespace hedgerow::two_way
