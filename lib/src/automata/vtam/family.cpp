#include "automata/vtam/family.hpp"

#include "automata/common/random_parts.hpp"
#include "automata/common/tree_input.hpp"
#include "automata/ranked/reduce.hpp"
#include "automata/vtam/actions.hpp"
#include "automata/vtam/emptiness.hpp"
#include "automata/vtam/product.hpp"
#include "automata/vtam/runs.hpp"
#include "automata/vtam/translate.hpp"
#include "core/renaming.hpp"

namespace hedgerow::vtam {
namespace {

void refuse_syntactic(const Vtam& vtam, const char* what) {
  if (!has_syntactic_tests(vtam)) return;
  throw Error(what,
              "with syntactic tests, run, empty, memory, trim and union work; with structural "
              "ones, everything does");
}

Vtam subset_automaton(const Vtam& vtam, bool complement, Budget& budget) {
  budget.begin("determinizing");
  Product product(everything_over(vtam.parts()), as_subsets(vtam, complement, budget),
                  vtam.parts().relation, true, budget);
  product.explore();
  return product.result();
}

bool is_deterministic(const Vtam& vtam) {
  const Vtam::Parts& parts = vtam.parts();
  for (std::span<const Vtam::Rule> rest = parts.rules; !rest.empty();) {
    const Vtam::Rule& first = rest.front();
    auto rules = rules_for(vtam, first.symbol, first.left, first.right);
    if (is_pop(parts.actions[first.symbol]))
      rules = where(rules, &Vtam::Rule::memory, first.memory);
    for (const Outcome outcome : {Outcome::Equal, Outcome::Different}) {
      const Vtam::Rule* fired = nullptr;
      for (const Vtam::Rule& rule : rules) {
        if (!passes(rule.test, outcome)) continue;
        if (fired != nullptr && (fired->to != rule.to || fired->memory != rule.memory))
          return false;
        fired = &rule;
      }
    }
    rest = rest.subspan(rules.size());
  }
  return true;
}

// Adds `filler`, with each memory symbol and test that none of `rules` covers.
void fill_gaps(Vtam::Parts& parts, std::span<const Vtam::Rule> rules, Vtam::Rule filler,
               Budget& budget) {
  const Action action = parts.actions[filler.symbol];
  const Id spare = parts.memory.size() - 1;
  const auto fill = [&](Id memory, MemoryTest test, auto fits) {
    budget.tick();
    filler.memory = memory;
    filler.test = test;
    if (std::none_of(rules.begin(), rules.end(), fits)) parts.rules.push_back(filler);
  };
  if (action == Action::Push) fill(spare, MemoryTest::None, [](const Vtam::Rule&) { return true; });
  for (Id memory = 0; is_pop(action) && memory <= spare; ++memory) {
    const Id popped = memory == spare ? kNone : memory;
    fill(popped, MemoryTest::None, [&](const Vtam::Rule& rule) { return rule.memory == popped; });
  }
  if (!is_internal(action)) return;
  for (const MemoryTest test : {MemoryTest::Equal, MemoryTest::Different}) {
    fill(kNone, rules.empty() ? MemoryTest::None : test, [&](const Vtam::Rule& rule) {
      return rule.test == MemoryTest::None || rule.test == test;
    });
  }
}

// Adds a sink behind each gap; then no run gets stuck if no tree leads there.
bool is_complete(const Vtam& vtam, const std::vector<bool>& reachable, Budget& budget) {
  Vtam::Parts parts = vtam.parts();
  const Id sink = parts.states.add_fresh("sink");
  parts.final = {sink};
  parts.memory.add_fresh("spare");
  std::vector<Id> states;
  for (Id state = 0; state < sink; ++state) {
    if (reachable[state]) states.push_back(state);
  }
  std::size_t next_look = parts.rules.size() + 1000;
  const auto leads_to_sink = [&] { return accepted_tree(Vtam(parts), budget).has_value(); };
  for (Id symbol = 0; symbol < parts.labels.size(); ++symbol) {
    const Action action = parts.actions[symbol];
    if (action == Action::Int0 && vtam.rules_of(symbol).empty()) return false;
    for (std::size_t pair = 0; action != Action::Int0 && pair < states.size() * states.size();
         ++pair) {
      const Id left = states[pair / states.size()];
      const Id right = states[pair % states.size()];
      fill_gaps(parts, rules_for(vtam, symbol, left, right),
                {symbol, left, right, kNone, MemoryTest::None, sink}, budget);
      if (parts.rules.size() < next_look) continue;
      if (leads_to_sink()) return false;
      next_look *= 2;
    }
  }
  return !leads_to_sink();
}

std::vector<bool> targets_of(const Vtam& vtam, const std::vector<bool>& rules) {
  std::vector<bool> states(vtam.parts().states.size(), false);
  for (Id rule = 0; rule < rules.size(); ++rule) {
    if (rules[rule]) states[vtam.parts().rules[rule].to] = true;
  }
  return states;
}

}  // namespace

RunResult Family::run(const Vtam& vtam, const Input& input, Budget& budget) {
  return run_if_tree(input, [&](const Tree& tree) { return run_tree(vtam, tree, budget); });
}

VtamTrace Family::trace(const Vtam& vtam, const Input& input, Budget& budget) {
  return trace_tree(vtam, as_tree(input), budget);
}

Info Family::info(const Vtam& vtam, Budget& budget) {
  const Vtam::Parts& parts = vtam.parts();
  const Usage usage = usage_of(vtam, budget);
  const auto tests =
      std::count_if(parts.rules.begin(), parts.rules.end(),
                    [](const Vtam::Rule& rule) { return rule.test != MemoryTest::None; });
  return {{{"states", parts.states.size()},
           {"rules", parts.rules.size()},
           {"tests", tests},
           {"memory_symbols", parts.memory.size()},
           {"labels", parts.labels.size()},
           {"final", parts.final.size()}},
          is_deterministic(vtam),
          is_complete(vtam, usage.reachable_states, budget),
          usage.finite};
}

StateUse Family::state_use(const Vtam& vtam, Budget& budget) {
  Usage usage = usage_of(vtam, budget);
  return {vtam.parts().states,
          std::move(usage.reachable_states),
          targets_of(vtam, usage.useful_rules),
          {}};
}

std::optional<Input> Family::accepted_input(const Vtam& vtam, Budget& budget) {
  return accepted_tree(vtam, budget);
}

std::optional<Input> Family::rejected_input(const Vtam& vtam, Budget& budget) {
  refuse_syntactic(vtam, "universality is undecidable for a VTAM with syntactic tests");
  return member_of_only_first(everything_over(vtam.parts()), vtam, budget);
}

std::optional<Input> Family::inclusion_counterexample(const Either& first, const Either& second,
                                                      Budget& budget) {
  return member_of_only_first(first, second, budget);
}

Vtam Family::determinize(const Vtam& vtam, Budget& budget) {
  refuse_syntactic(vtam,
                   "a VTAM with syntactic tests cannot be determinized, since that would decide "
                   "universality, which is undecidable");
  return subset_automaton(vtam, false, budget);
}

Vtam Family::complement(const Vtam& vtam, Budget& budget) {
  refuse_syntactic(vtam,
                   "a VTAM with syntactic tests cannot be complemented, since that would decide "
                   "universality, which is undecidable");
  return subset_automaton(vtam, true, budget);
}

Vtam Family::trim(const Vtam& vtam, Budget& budget) {
  const Vtam::Parts& whole = vtam.parts();
  const std::vector<bool> useful = usage_of(vtam, budget).useful_rules;
  const Renaming state = Renaming::keeping(whole.states, targets_of(vtam, useful));
  Vtam::Parts parts = over_alphabet_of(whole);
  parts.states = state.names();
  parts.final = state(whole.final);
  for (Id index = 0; index < useful.size(); ++index) {
    const Vtam::Rule& rule = whole.rules[index];
    if (!useful[index] ||
        (rule.left != kNone && (state(rule.left) == kNone || state(rule.right) == kNone)))
      continue;
    parts.rules.push_back(
        {rule.symbol, state(rule.left), state(rule.right),
         rule.memory == kNone ? kNone : parts.memory.add(whole.memory[rule.memory]), rule.test,
         state(rule.to)});
  }
  return Vtam(std::move(parts));
}

Vtam Family::reduce(const Vtam& vtam, Budget& budget) {
  const Vtam lean = trim(vtam, budget);
  return from_skeleton(ranked::reduced(skeleton_of(lean), budget), lean);
}

Vtam Family::minimize(const Vtam& /*vtam*/, Budget& /*budget*/) {
  throw Error("a VTAM has no unique minimal automaton",
              "use reduce, which makes it smaller and keeps its language");
}

Vtam Family::unite(const Either& first, const Either& second, Budget& budget, Warnings& warnings) {
  return vtam::unite(first, second, budget, warnings);
}

Vtam Family::intersect(const Either& first, const Either& second, Budget& budget) {
  return vtam::intersect(first, second, budget);
}

Vtam Family::subtract(const Either& first, const Either& second, Budget& budget) {
  return vtam::subtract(first, second, budget);
}

Vtam random_vtam(const RandomOptions& options, Budget& budget) {
  constexpr std::array kActions{Action::Int0, Action::Push,  Action::Int1,  Action::Pop11,
                                Action::Int2, Action::Pop22, Action::Pop12, Action::Pop21};
  RandomParts random(options, budget);
  Vtam::Parts parts;
  parts.states = numbered_names("q", options.states);
  parts.memory = numbered_names("h", options.symbols);
  parts.relation = options.syntactic ? Relation::Syntactic : Relation::Structural;
  parts.final = random.final_states();
  for (Id symbol = 0; symbol < options.labels.value_or(kActions.size()); ++symbol) {
    const Action action = kActions.at(symbol % kActions.size());
    parts.labels.add(letter_name(symbol));
    parts.actions.push_back(action);
    const auto add_rule = [&] {
      Vtam::Rule rule{symbol, kNone, kNone, kNone, MemoryTest::None, random.state()};
      if (action != Action::Int0) {
        rule.left = random.state();
        rule.right = random.state();
      }
      if (action == Action::Push ||
          (is_pop(action) && !random.dice().chance(1.0 / (options.symbols + 1)))) {
        rule.memory = random.symbol();
      }
      if (is_internal(action) && random.dice().chance(options.tests)) {
        rule.test = random.dice().chance(0.5) ? MemoryTest::Equal : MemoryTest::Different;
      }
      parts.rules.push_back(rule);
    };
    if (action == Action::Int0) add_rule();
    random.repeat(add_rule, action == Action::Int0 ? kLeafShare : 1);
  }
  return Vtam(std::move(parts));
}

}  // namespace hedgerow::vtam
