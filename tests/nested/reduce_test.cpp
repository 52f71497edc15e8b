#include <map>

#include "core/dice.hpp"
#include "core/tables.hpp"
#include "core/words.hpp"
#include "reference/nested.hpp"
#include "reference/support.hpp"

namespace hedgerow::reference {
namespace {

// The states that are left when states, and stack symbols, with the same rules up to classes merge.
// No reduction that takes the returns as they are written gets below this.
std::size_t bisimulation_classes(const Nwa::Parts& parts) {
  const Id states = parts.states.size();
  std::vector<Id> classes(states, 0);
  for (const Id state : parts.final) classes[state] = 1;
  classes.resize(states + parts.stack.size(), 2);
  for (std::size_t known = 0;;) {
    std::vector<std::set<std::array<Id, 4>>> rules(classes.size());
    for (const auto& rule : parts.internals)
      rules[rule.from].insert({0, rule.label, classes[rule.to], 0});
    for (const auto& rule : parts.calls)
      rules[rule.from].insert({1, rule.label, classes[rule.to], classes[states + rule.push]});
    for (const auto& rule : parts.returns) {
      const Id symbol = rule.pop == kNone ? kNone : classes[states + rule.pop];
      rules[rule.from].insert({2, rule.label, classes[rule.to], symbol});
      if (rule.pop != kNone)
        rules[states + rule.pop].insert({3, rule.label, classes[rule.to], classes[rule.from]});
    }
    std::map<std::pair<Id, std::set<std::array<Id, 4>>>, Id> numbers;
    for (Id at = 0; at < classes.size(); ++at)
      classes[at] =
          numbers.emplace(std::pair(classes[at], rules[at]), count(numbers)).first->second;
    if (std::exchange(known, numbers.size()) == numbers.size())
      return std::set(classes.begin(), classes.begin() + states).size();
  }
}

std::size_t bisimulation_classes(const Automaton& automaton) {
  const Automaton lean = trim(automaton, unlimited()).automaton;
  if (const auto* nwa = std::get_if<Nwa>(&lean)) return bisimulation_classes(nwa->parts());
  return bisimulation_classes(
      std::get<Sta>(convert(lean, Kind::Sta, unlimited()).automaton).parts());
}

// Few rules for many symbols, so that most heads never occur.
Automaton sparse_sample(Kind kind, std::uint64_t seed) {
  RandomOptions options;
  options.seed = seed;
  options.states = 2 + static_cast<Id>(seed % 2);
  options.symbols = 2 + static_cast<Id>(seed % 3);
  options.density = 1;
  const Automaton first = random_automaton(kind, options, unlimited());
  options.seed += 100'000;
  const Automaton second = random_automaton(kind, options, unlimited());
  if (seed % 4 == 0) return intersect(first, second, unlimited()).automaton;
  if (seed % 4 == 1) return unite(first, second, unlimited()).automaton;
  options.states = 2;
  const Automaton certain =
      determinize(random_automaton(kind, options, unlimited()), unlimited()).automaton;
  return seed % 4 == 2 ? certain : unite(certain, first, unlimited()).automaton;
}

// One path for each of some inputs. With `share`, common prefixes have one path, which makes it
// deterministic. A state pushes itself.
Nwa::Parts paths_of_inputs(Kind kind, std::uint64_t seed, bool share) {
  const std::vector<Input> inputs =
      kind == Kind::Nwa ? all_words({"a", "b"}, 3) : all_trees({"a", "b"}, 4);
  Dice dice(seed);
  Nwa::Parts parts;
  parts.labels.add("a");
  parts.labels.add("b");
  parts.initial = {parts.states.add("s")};
  for (Id path = 0; path < 3 + seed % 8; ++path) {
    const Input& input = inputs[dice.below(count(inputs))];
    const NestedWord word =
        kind == Kind::Nwa ? std::get<NestedWord>(input) : events_of(std::get<Tree>(input));
    std::vector<Id> stack{kNone};
    std::string name = share ? "s" : std::to_string(path);
    Id from = 0;
    for (const Letter letter : word.letters) {
      const Id label = parts.labels.find(word.labels[letter.id]);
      name += letter_text(letter.sort, word.labels[letter.id]) + ".";
      const Id to = parts.states.add(name);
      if (letter.sort == Sort::Call) {
        parts.calls.push_back({from, label, from, to});
        stack.push_back(from);
      } else if (letter.sort == Sort::Return) {
        parts.returns.push_back({from, stack.back(), label, to});
        if (stack.size() > 1) stack.pop_back();
      } else {
        parts.internals.push_back({from, label, to});
      }
      from = to;
    }
    parts.final.push_back(from);
  }
  parts.stack = parts.states;
  return parts;
}

Automaton reducible_sample(Kind kind, std::uint64_t seed) {
  if (seed % 3 != 0) return sparse_sample(kind, seed);
  Nwa::Parts parts = paths_of_inputs(kind, seed, seed % 2 == 0);
  if (kind == Kind::Nwa) return Nwa(std::move(parts));
  return convert(Sta(std::move(parts)), kind, unlimited()).automaton;
}

class FreeReturns : public testing::TestWithParam<Kind> {};

TEST_P(FreeReturns, MergeMoreThanBisimulationAndKeepLanguageAndDeterminism) {
  BothAnswers beats_bisimulation;
  BothAnswers is_deterministic;
  for (std::uint64_t seed = 0; seed < 240; ++seed) {
    const Automaton whole = reducible_sample(GetParam(), seed);
    const Automaton small = reduce(whole, unlimited()).automaton;
    beats_bisimulation(size_named(small, "states") < bisimulation_classes(whole));
    for (const Input& input : small_inputs(GetParam()))
      ASSERT_EQ(reference::accepts(small, input), reference::accepts(whole, input)) << seed;
    ASSERT_TRUE(are_equivalent(whole, small, unlimited()).yes) << seed;
    ASSERT_EQ(json_of(trim(small, unlimited()).automaton), json_of(small)) << seed;
    if (is_deterministic(info(whole, unlimited()).deterministic)) {
      ASSERT_TRUE(info(small, unlimited()).deterministic) << seed;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Reduce, FreeReturns, testing::Values(Kind::Sta, Kind::Pfa, Kind::Nwa));

template <class Model>
void expect_selections_kept(Kind kind) {
  BothAnswers beats_bisimulation;
  BothAnswers selects_nothing(0.02);
  const std::vector<Input> trees = all_trees({"a", "b"}, 4);
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    const auto parts = std::get<Model>(reducible_sample(kind, seed)).parts();
    Dice dice(seed);
    Selection query(3, std::vector<Id>(seed % 5 == 0 ? 2 : 1));
    for (auto& tuple : query) {
      for (Id& state : tuple) state = dice.below(parts.states.size());
    }
    const Automaton whole = Model(parts, query);
    const Automaton small = reduce(whole, unlimited()).automaton;
    beats_bisimulation(size_named(small, "states") < bisimulation_classes(whole));
    for (const Input& input : trees) {
      const auto wanted = select(whole, std::get<Tree>(input), unlimited()).tuples;
      // A query whose states are all useless is dropped.
      if (selects_nothing(wanted.empty()) && std::get<Model>(small).selection().empty()) continue;
      ASSERT_EQ(select(small, std::get<Tree>(input), unlimited()).tuples, wanted) << seed;
    }
  }
}

TEST(Reduce, KeepsWhatAQuerySelects) {
  expect_selections_kept<Sta>(Kind::Sta);
  expect_selections_kept<Pfa>(Kind::Pfa);
}

TEST(Reduce, MergesStatesThatNeverSeeTheSameStack) {
  // p sees only g, q only h, and s only the empty stack.
  const Automaton a = parsed(R"({"kind": "nwa", "initial": ["i"], "final": ["t"], "rules": [
      {"call": "a", "from": "i", "to": "p", "push": "g"}, {"call": "b", "from": "i", "to": "q", "push": "h"},
      {"internal": "c", "from": "i", "to": "s"}, {"return": "z", "from": "s", "pop": null, "to": "t"},
      {"return": "x", "from": "p", "pop": "g", "to": "t"}, {"return": "y", "from": "q", "pop": "h", "to": "t"}]})");
  const Automaton small = reduce(a, unlimited()).automaton;
  EXPECT_EQ(size_named(small, "states"), 3);
  EXPECT_TRUE(are_equivalent(a, small, unlimited()).yes);
}

// A chain of callers, each with its own symbol, enters a ring that only one state can leave. All
// states of the ring look alike without their returns, and each occurs with each symbol.
Nwa callers_of_a_ring(Id size, Id callers) {
  Nwa::Parts parts;
  const Id label = parts.labels.add("a");
  for (Id state = 0; state <= size + callers; ++state) parts.states.add(std::to_string(state));
  for (Id state = 0; state < size; ++state)
    parts.internals.push_back({state, label, (state + 1) % size});
  for (Id caller = size; caller < size + callers; ++caller) {
    const Id symbol = parts.stack.add(std::to_string(caller));
    parts.calls.push_back({caller, label, symbol, 0});
    parts.returns.push_back({0, symbol, label, caller + 1});
  }
  parts.initial = {size};
  parts.final = {size + callers};
  return Nwa(std::move(parts));
}

TEST(Reduce, WorksInProportionToTheAutomaton) {
  const auto work_for = [](const Automaton& whole) {
    Budget budget;
    EXPECT_TRUE(are_equivalent(whole, reduce(whole, budget).automaton, unlimited()).yes);
    return budget.work();
  };
  EXPECT_LT(work_for(callers_of_a_ring(4000, 1)), 5 * work_for(callers_of_a_ring(1000, 1)));
  EXPECT_LT(work_for(callers_of_a_ring(4000, 4000)), 5 * work_for(callers_of_a_ring(1000, 1000)));
}

}  // namespace
}  // namespace hedgerow::reference
