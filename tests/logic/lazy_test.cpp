// The simplifier and the lazy search, against minimal automata of the formulas as they are written.
#include <gtest/gtest.h>

#include <random>

#include "logic/automata/eager_search.hpp"
#include "logic/automata/models.hpp"
#include "logic/formulas/simplify.hpp"
#include "logic/lazy/lazy_solver.hpp"

namespace hedgerow::logic {
namespace {

constexpr std::uint64_t kPlentyOfSteps = 2'000'000;

/// Few variables, so that they are often bound twice, or both bound and free.
class ShadowingFormulas {
 public:
  ShadowingFormulas(Formulas& formulas, unsigned seed) : formulas_(formulas), random_(seed) {
    for (const Order order : {Order::Boolean, Order::First, Order::Second}) {
      for (int i = 0; i < 3; ++i) formulas.add_variable(order, "v");
    }
  }

  Formula formula(int depth) {
    if (depth == 0) return below(3) == 0 ? formulas_.negation(atom()) : atom();
    const Formula first = formula(depth - 1);
    const Id choice = below(10);
    if (choice < 4) {
      const std::span<const Variable> free = formulas_.free_variables(first);
      if (free.empty()) return first;
      const Variable bound = free[below(count(free))];
      return choice < 2 ? formulas_.exists(bound, first) : formulas_.for_all(bound, first);
    }
    const Formula second = formula(static_cast<int>(below(static_cast<Id>(depth))));
    if (choice < 7) return formulas_.all_of({first, second});
    return choice < 9 ? formulas_.any_of({first, second}) : formulas_.iff(first, second);
  }

 private:
  Id below(Id bound) { return static_cast<Id>(random_() % bound); }
  Id direction() { return formulas_.domain() == Domain::Words ? 0 : below(2); }
  Position position() {
    Position result{below(6) == 0 ? kNone : 3 + below(3)};
    while (result.steps.size() < 2 && below(3) == 0) result.steps += direction() == 0 ? '0' : '1';
    return result;
  }
  Formula atom() {
    const Position one = position();
    const Position other = position();
    const Variable set = 6 + below(3);
    const Variable other_set = 6 + below(3);
    switch (below(10)) {
      case 0:
        return formulas_.boolean(below(3));
      case 1:
      case 2:
        return formulas_.equal(one, other);
      case 3:
        return formulas_.above(one, other);
      case 4:
        return formulas_.subset(set, other_set);
      case 5:
        return formulas_.set_equal(set, other_set);
      case 6:
        return formulas_.successor(set, other_set, direction());
      case 7:
        return formulas_.empty(set);
      default:
        return formulas_.in(one, set);
    }
  }

  Formulas& formulas_;
  std::mt19937 random_;
};

Domain domain_read(Reading reading) {
  return reading == Reading::TreesUp ? Domain::Trees : Domain::Words;
}

/// The state above `path`, from the leaves up.
Id state_at(const TrackAutomaton& automaton, const TrackOrder& order, const Assignment& assignment,
            const std::string& path) {
  const auto reaches = [&](const auto& entry) {
    const auto next = entry.second.lower_bound(path);
    return next != entry.second.end() && next->starts_with(path);
  };
  if (std::none_of(assignment.begin(), assignment.end(), reaches)) return automaton.table->outside;
  const Bdd targets = automaton.targets(state_at(automaton, order, assignment, path + '0'),
                                        state_at(automaton, order, assignment, path + '1'));
  return automaton.table->bdds.value(targets, [&](Id bit) {
    return assignment.at(order.variable(automaton.tracks[bit])).contains(path);
  });
}

TEST(Simplified, IsEquivalentToTheFormula) {
  int changed = 0;
  int constant = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    const Reading reading = seed % 2 == 0 ? Reading::TreesUp : Reading::WordsUp;
    Formulas formulas(domain_read(reading));
    Budget budget;
    const Formula formula = ShadowingFormulas(formulas, seed).formula(3 + seed % 5);
    const Formula simple = simplified(formulas, formula, budget);
    for (const Variable variable : formulas.free_variables(simple))
      ASSERT_TRUE(contains(formulas.free_variables(formula), variable)) << seed;
    const auto difference = AutomatonCompiler(formulas, reading, budget)
                                .compiled(formulas.negation(formulas.iff(formula, simple)), 50'000);
    if (!difference) continue;
    ASSERT_TRUE(difference->is_empty()) << seed;
    if (simple != formula) ++(simple <= Formulas::kTrue ? constant : changed);
  }
  EXPECT_GT(changed, 600);
  EXPECT_GT(constant, 50);
}

TEST(Simplified, DoesNotUnfoldSharedFormulas) {
  Formulas formulas(Domain::Trees);
  Budget budget;
  const Variable set = formulas.add_variable(Order::Second, "X");
  Variable inner = formulas.add_variable(Order::First, "x");
  Formula formula = formulas.in({inner}, set);
  for (int level = 0; level < 60; ++level) {
    const Variable outer = formulas.add_variable(Order::First, "x");
    const auto at_child = [&](const char* step) {
      return formulas.exists(inner,
                             formulas.all_of({formulas.equal({inner}, {outer, step}), formula}));
    };
    formula = formulas.any_of({at_child("0"), at_child("1")});
    inner = outer;
  }
  std::set<Formula> inside{simplified(formulas, formula, budget)};
  for (Formula part = formulas.size(); part-- > 0;) {
    if (!inside.contains(part)) continue;
    for (const Formula next : formulas.parts(part)) inside.insert(next);
  }
  EXPECT_LT(inside.size(), 2000U);
}

void check_lazy_search(Reading reading, unsigned seed, std::array<int, 2>& answers) {
  Formulas formulas(domain_read(reading));
  Budget budget;
  ShadowingFormulas random(formulas, seed);
  std::vector<Formula> parts{random.formula(2 + seed % 5)};
  for (unsigned more = seed % 4; more > 0; --more) parts.push_back(random.formula(3));
  const Formula formula = formulas.all_of(parts);
  AutomatonCompiler eager(formulas, reading == Reading::TreesUp ? reading : Reading::WordsUp,
                          budget);
  const auto automaton = eager.compiled(formula, 50'000);
  if (!automaton) return;

  AutomatonCompiler compiler(formulas, reading, budget);
  LazySolver lazy(formulas, compiler, reading, budget);
  // Mostly, only atoms get minimal automata.
  const LazyEffort effort{kPlentyOfSteps, seed % 3 == 0 ? 400U : 0U};
  std::optional<Model> model;
  try {
    AutomataTerms terms(reading, {budget, kPlentyOfSteps});
    const LazyAutomaton whole = lazy_automaton(formulas, formula, true, compiler, effort, terms);
    EXPECT_EQ(accepted_tree(terms, whole, SearchOrder::MostPartsAccepting, {}).has_value(),
              !automaton->is_empty());
    model = lazy.model_of(seed % 7 < 3 ? lazy.with_closed_parts_decided(formula, effort) : formula,
                          effort);
  } catch (const TooLarge&) {
    return;
  }
  const auto smallest = smallest_model(*automaton, eager.order(), formulas, formula, budget);
  ASSERT_EQ(model.has_value(), smallest.has_value());
  ++answers[model ? 1 : 0];
  if (!model || !smallest) return;
  complete(model->assignment, formulas, formula);
  EXPECT_EQ(model->assignment.size(), formulas.free_variables(formula).size());
  const Id state = state_at(*automaton, eager.order(), model->assignment, "");
  EXPECT_TRUE(automaton->table->states[state].accepts);
  EXPECT_TRUE(!model->is_smallest || nodes_needed(model->assignment) == nodes_needed(*smallest));
}

TEST(LazySearch, AgreesWithMinimalAutomata) {
  for (const Reading reading : {Reading::TreesUp, Reading::WordsUp, Reading::WordsDown}) {
    std::array<int, 2> answers{};
    for (unsigned seed = 0; seed < 500; ++seed) {
      SCOPED_TRACE(std::to_string(static_cast<int>(reading)) + ", seed " + std::to_string(seed));
      check_lazy_search(reading, seed, answers);
    }
    EXPECT_GT(answers[0], 80);
    EXPECT_GT(answers[1], 80);
    EXPECT_GT(answers[0] + answers[1], 450);
  }
}

TEST(LazySearch, MeetsManyConditionsInTurn) {
  Formulas formulas(Domain::Trees);
  Budget budget;
  std::vector<Formula> parts;
  for (Variable one = 0; one < 20; ++one) {
    formulas.add_variable(Order::First, "x");
    for (Variable other = 0; other < one; ++other)
      parts.push_back(formulas.negation(formulas.equal({one}, {other})));
  }
  AutomatonCompiler compiler(formulas, Reading::TreesUp, budget);
  const Model model = LazySolver(formulas, compiler, Reading::TreesUp, budget)
                          .model_of(formulas.all_of(parts), {kPlentyOfSteps, 0})
                          .value_or(Model{});
  std::set<std::string> positions;
  for (const auto& [variable, own] : model.assignment) {
    EXPECT_EQ(own.size(), 1U);
    positions.insert(own.begin(), own.end());
  }
  EXPECT_EQ(positions.size(), 20U);
  EXPECT_FALSE(model.is_smallest);
}

// "Y is X moved down some path of 6 steps". Its automaton must remember 6 levels of Y.
TEST(LazySearch, TakesOverWhereAutomataAreTooLarge) {
  Formulas formulas(Domain::Trees);
  Budget budget({.seconds = 60, .states = {}, .memory_bytes = {}});
  const Variable first = formulas.add_variable(Order::Second, "X");
  Variable last = first;
  Formula path = Formulas::kTrue;
  for (int length = 0; length < 6; ++length) {
    const Variable next = formulas.add_variable(Order::Second, "Y");
    const Formula edge =
        formulas.any_of({formulas.successor(next, last, 0), formulas.successor(next, last, 1)});
    path = formulas.all_of({path, edge});
    if (last != first) path = formulas.exists(last, path);
    last = next;
  }
  Solver solver(formulas, budget);
  EXPECT_FALSE(solver.model_of(formulas.for_all(first, formulas.for_all(last, path))));
  const std::optional<Model> model =
      solver.model_of(formulas.all_of({path, formulas.in({}, first)}));
  ASSERT_TRUE(model);
  const Assignment assignment = model.value_or(Model{}).assignment;
  ASSERT_EQ(assignment.at(last).size(), 1U);
  EXPECT_EQ(assignment.at(last).begin()->size(), 6U);
}

}  // namespace
}  // namespace hedgerow::logic
