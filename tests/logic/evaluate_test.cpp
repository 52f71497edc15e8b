// Evaluation by the definition, against the automata, on all small values.
#include "logic/formulas/evaluate.hpp"

#include <gtest/gtest.h>

#include "formats/mona/lowering.hpp"
#include "hedgerow/logic/mona.hpp"
#include "logic/solver/solver.hpp"

namespace hedgerow::logic {
namespace {

// The variables p and A of the text are 0 and 1.
std::map<Truth, int> truths_on_small_values(const std::string& text, std::uint64_t effort) {
  Budget budget;
  Bytes bytes("ws2s; var1 p; var2 A; " + text + ";", "test");
  Formulas formulas(Domain::Trees);
  const Formula formula = mona::lower(mona::parse(bytes, {}, budget), formulas, budget).truth;
  Solver solver(formulas, budget);
  const FormulaAutomaton& automaton = solver.automaton_of(formula);
  const std::vector<std::string> paths{"", "0", "1", "00", "01"};
  std::map<Truth, int> seen;
  for (unsigned code = 0; code < paths.size() << paths.size(); ++code) {
    Assignment values{{0, {paths[code >> paths.size()]}}, {1, {}}};
    for (std::size_t i = 0; i < paths.size(); ++i) {
      if ((code >> i & 1U) != 0) values[1].insert(paths[i]);
    }
    const std::function<Id(const std::string&)> state = [&](const std::string& path) {
      if (path.size() > 2) return automaton.outside();
      std::vector<Variable> here;
      for (const Variable variable : formulas.free_variables(formula)) {
        if (values[variable].contains(path)) here.push_back(variable);
      }
      return automaton.step(state(path + '0'), state(path + '1'), here);
    };
    const Truth found = evaluate(formulas, formula, values, effort);
    EXPECT_NE(found, automaton.accepts(state("")) ? Truth::False : Truth::True) << text << code;
    ++seen[found];
  }
  return seen;
}

TEST(Evaluate, SettlesQuantifiersWhoseCasesAreFew) {
  for (const char* text : {"p.0 in A <=> root.1 <= p", "ex1 q: q in A & q.0 notin A & p < q",
                           "all1 q: q.1 = p => q in A", "ex1 q: p.01 < q & p in A",
                           "all1 q: q in A => ex1 r: r < q & r = p",
                           "ex2 B: B sub A & p notin B & ~empty(B)", "all0 b: b | p in A"}) {
    auto seen = truths_on_small_values(text, 100'000);
    EXPECT_EQ(seen[Truth::Unknown], 0) << text;
    EXPECT_GT(std::min(seen[Truth::True], seen[Truth::False]), 0) << text;
  }
}

TEST(Evaluate, SaysUnknownRatherThanGuess) {
  for (const char* text :
       {"all1 q: ex1 r: q < r & r notin A & p ~= r", "ex2 B: B = A.0 & p notin B",
        "ex1 q, r, s: p < q & q.00 < r & r.11 < s & s notin A"}) {
    truths_on_small_values(text, 2000);
    for (const unsigned effort : {1U, 9U, 40U})
      EXPECT_GT(truths_on_small_values(text, effort)[Truth::Unknown], 0) << text;
  }
}

TEST(DecideMona, GivesPositionsAsPaths) {
  Budget budget;
  const MonaDecision decision = decide_mona_text("var1 p; p ~= 2;", "test", budget);
  EXPECT_EQ(decision.verdict, MonaVerdict::Satisfiable);
  EXPECT_EQ(decision.counterexample.value_or(MonaExample()).values.at(0).positions.at(0), "00");
  EXPECT_THROW(decide_mona_file("no-such.mona", {}, budget), Error);
}

}  // namespace
}  // namespace hedgerow::logic
