#include "logic/automata/compiler.hpp"

#include <gtest/gtest.h>

#include <random>

#include "logic/automata/eager_search.hpp"
#include "logic/automata/models.hpp"
#include "logic/solver/solver.hpp"

namespace hedgerow::logic {
namespace {

// Random formulas whose quantifiers stay within the set `bounds`, so that they can be evaluated
// from the definition. A value is a mask over `positions`.
class BoundedFormulas {
 public:
  BoundedFormulas(Domain domain, unsigned seed) : formulas(domain), random_(seed) {
    positions = domain == Domain::Trees ? std::vector<std::string>{"", "0", "1", "01"}
                                        : std::vector<std::string>{"", "0", "00", "000"};
    for (const Order order :
         {Order::First, Order::First, Order::Second, Order::Second, Order::Second, Order::Boolean})
      formulas.add_variable(order, "v");
  }

  Formula random(Id depth) {
    if (depth == 0) return atom();
    const Formula first = random(depth - 1);
    const Id kind = pick(7);
    if (kind == 0) return formulas.negation(first);
    if (kind <= 3) {
      const Formula second = random(pick(depth));
      return kind == 1   ? formulas.all_of({first, second})
             : kind == 2 ? formulas.any_of({first, second})
                         : formulas.iff(first, second);
    }
    const Variable variable = std::array<Variable, 5>{0, 1, 2, 3, kFlag}[pick(5)];
    const Formula guard = variable == kFlag ? Formulas::kTrue
                          : variable < 2    ? formulas.in({variable}, kBounds)
                                            : formulas.subset(variable, kBounds);
    return formulas.exists(variable,
                           formulas.all_of({guard, kind == 4 ? formulas.negation(first) : first}));
  }

  [[nodiscard]] std::vector<Id> values_of(Variable variable) const {
    if (variable < 2) return {1, 2, 4, 8};
    return all_ids(variable == kFlag ? 2 : 16);
  }

  bool holds(Formula formula, std::array<Id, 6> values) const {
    const auto [shape, a, b, c] = formulas[formula];
    const auto members = [&](Variable set, const std::string& steps = "") {
      std::set<std::string> all;
      for (Id at = 0; at < positions.size(); ++at) {
        if ((values[set] >> at & 1) != 0) all.insert(positions[at] + steps);
      }
      return all;
    };
    const auto place = [&](Term term) {
      const auto& [from, steps] = formulas.position(term);
      return from == kNone ? steps : *members(from, steps).begin();
    };
    const std::vector<Formula> parts = formulas.parts(formula);
    const auto part_holds = [&](Formula part) { return holds(part, values); };
    switch (shape) {
      case Shape::Boolean:
        return values[a] == 1;
      case Shape::In:
        return members(b).contains(place(a));
      case Shape::Equal:
        return place(a) == place(b);
      case Shape::Above:
        return place(b).starts_with(place(a)) && place(a) != place(b);
      case Shape::Subset:
        return (values[a] & ~values[b]) == 0;
      case Shape::SetEqual:
        return values[a] == values[b];
      case Shape::Successor:
        return members(a) == members(b, c == 0 ? "0" : "1");
      case Shape::Empty:
        return values[a] == 0;
      case Shape::Not:
        return !part_holds(a);
      case Shape::And:
        return std::all_of(parts.begin(), parts.end(), part_holds);
      case Shape::Or:
        return std::any_of(parts.begin(), parts.end(), part_holds);
      case Shape::Iff:
        return part_holds(a) == part_holds(b);
      case Shape::Exists:
        for (const Id value : values_of(b)) {
          values[b] = value;
          if (part_holds(a)) return true;
        }
        return false;
      default:
        return shape == Shape::True;
    }
  }

  // Calls `visit` with every assignment to the free variables.
  template <class Visit>
  void for_each_assignment(Formula formula, Visit visit) const {
    std::vector<std::vector<Id>> options(6, {0});
    for (const Variable variable : formulas.free_variables(formula))
      options[variable] = values_of(variable);
    for_each_choice({options.begin(), options.end()}, [&](const std::vector<Id>& v) {
      visit(std::array{v[0], v[1], v[2], v[3], v[4], v[5]});
    });
  }

  bool accepts(const TrackAutomaton& automaton, const TrackOrder& order,
               const std::array<Id, 6>& values) const {
    const TransitionTable& table = *automaton.table;
    const auto step = [&](Id left, Id right, Id at) {
      return table.bdds.value(automaton.targets(left, right), [&](Id bit) {
        return (values[order.variable(automaton.tracks[bit])] >> at & 1) != 0;
      });
    };
    const Id outside = table.outside;
    Id state = outside;
    if (automaton.reading == Reading::TreesUp) {
      state = step(step(outside, step(outside, outside, 3), 1), step(outside, outside, 2), 0);
    } else {
      for (Id at = 0; at < 4; ++at)
        state = step(state, outside, automaton.reading == Reading::WordsDown ? at : 3 - at);
    }
    return table.states[state].accepts;
  }

  Formulas formulas;
  std::vector<std::string> positions;

 private:
  static constexpr Variable kBounds = 4;
  static constexpr Variable kFlag = 5;

  Id pick(Id size) { return static_cast<Id>(random_() % size); }
  Id direction() { return formulas.domain() == Domain::Trees ? pick(2) : 0; }
  Position term() {
    Position position{pick(5) == 0 ? kNone : pick(2)};
    while (position.steps.size() < 2 && pick(3) == 0) position.steps += "01"[direction()];
    return position;
  }
  Formula atom() {
    const Position one = term();
    const Position other = term();
    const Variable set = 2 + pick(2);
    const Variable second = 2 + pick(3);
    const Id side = direction();
    return std::array{formulas.boolean(kFlag),
                      formulas.in(one, set),
                      formulas.in(other, second),
                      formulas.equal(one, other),
                      formulas.above(one, other),
                      formulas.subset(set, second),
                      formulas.set_equal(set, second),
                      formulas.successor(set, second, side),
                      formulas.empty(set)}[pick(9)];
  }

  std::mt19937 random_;
};

TEST(AutomatonCompiler, AgreesWithTheDefinitionOnAllSmallAssignments) {
  for (const Reading reading : {Reading::TreesUp, Reading::WordsUp, Reading::WordsDown}) {
    Budget budget;
    BoundedFormulas sample(reading == Reading::TreesUp ? Domain::Trees : Domain::Words, 1);
    AutomatonCompiler early(sample.formulas, reading, budget);
    AutomatonCompiler as_written(sample.formulas, reading, budget,
                                 AutomatonCompiler::Quantifiers::AsWritten);
    std::array<Id, 2> answers{};
    for (Id round = 0; round < 150; ++round) {
      const Formula formula = sample.random(round % 6);
      AutomatonCompiler& compiler = round % 5 == 0 ? as_written : early;
      // So few steps make it put parts off, and build them within care sets.
      std::optional<TrackAutomaton> automaton;
      for (std::uint64_t steps = 8; !automaton; steps += steps / 4)
        automaton = compiler.compiled(formula, steps);
      sample.for_each_assignment(formula, [&](const std::array<Id, 6>& values) {
        const bool expected = sample.holds(formula, values);
        ++answers[expected ? 1 : 0];
        ASSERT_EQ(sample.accepts(*automaton, compiler.order(), values), expected) << round;
      });
      if (HasFailure()) return;
    }
    EXPECT_GT(std::min(answers[0], answers[1]) * 5, answers[0] + answers[1]);
  }
}

TEST(AutomatonCompiler, ModelsAreAsSmallAsAnyThatHolds) {
  for (const Reading reading : {Reading::TreesUp, Reading::WordsDown}) {
    Budget budget;
    BoundedFormulas sample(reading == Reading::TreesUp ? Domain::Trees : Domain::Words, 2);
    AutomatonCompiler compiler(sample.formulas, reading, budget);
    Id replayed = 0;
    for (Id round = 0; round < 100; ++round) {
      const Formula formula = sample.formulas.all_of({sample.random(2), sample.random(1)});
      if (sample.formulas.free_variables(formula).size() > 3) continue;
      const std::optional<TrackAutomaton> automaton = compiler.compiled(formula);
      if (!automaton) FAIL();
      const auto model =
          smallest_model(*automaton, compiler.order(), sample.formulas, formula, budget);
      sample.for_each_assignment(formula, [&](const std::array<Id, 6>& values) {
        Assignment assignment;
        for (const Variable variable : sample.formulas.free_variables(formula)) {
          std::set<std::string>& positions = assignment[variable];
          for (Id at = 0; at < 4; ++at) {
            if ((values[variable] >> at & 1) != 0) positions.insert(sample.positions[at]);
          }
        }
        replayed += model == assignment ? 1U : 0U;
        if (model && nodes_needed(*model) <= nodes_needed(assignment) && model != assignment)
          return;
        ASSERT_EQ(sample.holds(formula, values), model == assignment) << round;
      });
    }
    EXPECT_GT(replayed, 20U);
  }
}

TEST(AutomatonCompiler, WitnessesMayLieBeyondTheTreeThatIsRead) {
  for (const Domain domain : {Domain::Trees, Domain::Words}) {
    Budget budget;
    Formulas formulas(domain);
    const Variable x = formulas.add_variable(Order::First, "x");
    const Variable y = formulas.add_variable(Order::First, "y");
    const Variable set = formulas.add_variable(Order::Second, "X");
    Solver solver(formulas, budget);
    const Formula deeper = formulas.exists(y, formulas.above({x, "00"}, {y}));
    EXPECT_FALSE(solver.model_of(formulas.negation(deeper)));
    EXPECT_FALSE(solver.model_of(formulas.for_all(x, formulas.in({x}, set))));
    const FormulaAutomaton& automaton = solver.automaton_of(deeper);
    EXPECT_EQ(automaton.state_count(), 3U);
    const Id leaf = automaton.step(automaton.outside(), automaton.outside(), {&x, 1});
    EXPECT_TRUE(automaton.accepts(leaf));
    EXPECT_FALSE(automaton.accepts(automaton.step(leaf, automaton.outside(), {&x, 1})));
    EXPECT_EQ(solver.automaton_of(Formulas::kTrue).state_count(), 1U);
    EXPECT_EQ(solver.automaton_of(Formulas::kFalse).state_count(), 1U);
  }
}

TEST(AutomatonCompiler, LongPathsAndManyComparedSetsTakeFewSteps) {
  Budget budget;
  Formulas formulas(Domain::Trees);
  const Variable x = formulas.add_variable(Order::First, "x");
  for (Id at = 0; at < 80; ++at) formulas.add_variable(Order::Second, "X");
  std::string steps;
  for (Id at = 0; at < 80; ++at) steps += "011";
  std::vector<Formula> parts{formulas.equal({x}, {kNone, steps}), formulas.in({x}, 1)};
  for (Variable set = 1; set <= 40; ++set) parts.push_back(formulas.set_equal(set, set + 40));
  const Formula formula = formulas.all_of(parts);
  AutomatonCompiler compiler(formulas, Reading::TreesUp, budget);
  const std::optional<TrackAutomaton> automaton = compiler.compiled(formula, 200'000);
  if (!automaton) FAIL();
  Assignment model = smallest_model(*automaton, compiler.order(), formulas, formula, budget)
                         .value_or(Assignment{});
  EXPECT_EQ(model[41], std::set{steps});
}

TEST(EagerSearch, TakesTheSmallestCaseOfADisjunctionOverManyPositions) {
  Budget budget;
  Formulas formulas(Domain::Trees);
  std::vector<Formula> cases;
  for (Id at = 0; at < 40; ++at) {
    const Variable x = formulas.add_variable(Order::First, "x");
    cases.push_back(formulas.equal({x}, {kNone, at == 25 ? "10" : "011"}));
  }
  const Formula formula = formulas.any_of(cases);
  AutomatonCompiler compiler(formulas, Reading::TreesUp, budget);
  Assignment model = EagerSearch(formulas, compiler, budget)
                         .model_of(formula, formula, 1000)
                         .value_or(Assignment{});
  EXPECT_EQ(model.size(), 40U);
  EXPECT_EQ(model[25], std::set<std::string>{"10"});
  EXPECT_EQ(nodes_needed(model), 3U);
  EXPECT_EQ(nodes_needed({{0, {"00", "011"}}, {1, {"", "01", "1"}}}), 6U);
}

TEST(Bdds, CollectingFreesJustTheNodesThatNoRootNeeds) {
  Budget budget;
  Bdds bdds(budget);
  const auto parity = [&](Id first) {
    Bdd odd = Bdds::kFalse;
    for (Id at = first; at < first + 50; ++at)
      odd = bdds.negation(bdds.same(odd, bdds.variable(at)));
    return odd;
  };
  const Bdd kept = parity(0);
  const Id room = bdds.index_bound();
  for (Id first = 1; first < 20; ++first) {
    bdds.collect({kept});
    EXPECT_EQ(bdds.size(), 99U);
    EXPECT_EQ(bdds.value(parity(first), [&](Id at) { return at <= 20; }), (21 - first) % 2);
  }
  EXPECT_LE(bdds.index_bound(), room + 99);
  EXPECT_EQ(parity(0), kept);
}

}  // namespace
}  // namespace hedgerow::logic
