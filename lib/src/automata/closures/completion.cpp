// Completion by a sink. A run in the sink never accepts, so what it pushes does not matter, and it
// pushes a symbol that the automaton has already.
#include <map>
#include <type_traits>

#include "automata/vtam/actions.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

constexpr std::string_view kSink = "sink";

// Calls `fill(key)` for each way of taking one id from each of `options` that no rule has as key.
template <class Rule, class KeyOf, class Fill>
void for_each_gap(const std::vector<Rule>& rules, KeyOf key_of,
                  const std::vector<std::span<const Id>>& options, Budget& budget, Fill fill) {
  SequenceTable<Id> covered;
  for (const Rule& rule : rules) covered.add(key_of(rule));
  for_each_choice(options, [&](const std::vector<Id>& key) {
    budget.tick();
    if (covered.find(key) == kNone) fill(key);
  });
}

template <class Rule>
std::array<Id, 2> source_and_label(const Rule& rule) {
  return {rule.from, rule.label};
}

// Each `fill_with` covers the states that `parts` has, and says whether it added anything.
template <class Model>
bool fill_with(Id sink, Nwa::Parts& parts, const Model& /*original*/, Budget& budget) {
  const auto size = [&] {
    return parts.initial.size() + parts.calls.size() + parts.internals.size() +
           parts.returns.size();
  };
  const std::size_t before = size();
  if (parts.initial.empty()) parts.initial = {sink};
  if (parts.stack.size() == 0 && !parts.call_labels.empty()) parts.stack.add(kSink);
  const std::vector<Id> states = all_ids(parts.states.size());
  std::vector<Id> pops = all_ids(parts.stack.size());
  if (std::is_same_v<Model, Nwa>) pops.push_back(kNone);
  for_each_gap(parts.calls, source_and_label<CallRule>, {states, parts.call_labels}, budget,
               [&](const auto& key) {
                 parts.calls.push_back({key[0], key[1], 0, sink});
               });
  for_each_gap(parts.internals, source_and_label<InternalRule>, {states, parts.internal_labels},
               budget, [&](const auto& key) {
                 parts.internals.push_back({key[0], key[1], sink});
               });
  for_each_gap(
      parts.returns,
      [](const ReturnRule& rule) {
        return std::array{rule.from, rule.pop, rule.label};
      },
      {states, pops, parts.return_labels}, budget,
      [&](const auto& key) {
        parts.returns.push_back({key[0], key[1], key[2], sink});
      });
  return size() > before;
}

bool fill_with(Id sink, Pfa::Parts& parts, const Pfa& /*original*/, Budget& budget) {
  const auto size = [&] {
    return parts.initial.size() + parts.downs.size() + parts.ups.size() + parts.sides.size();
  };
  const std::size_t before = size();
  if (parts.initial.empty()) parts.initial = {sink};
  const std::vector<Id> states = all_ids(parts.states.size());
  const std::vector<Id> labels = all_ids(parts.labels.size());
  Id node_sink = kNone;
  for_each_gap(parts.downs, source_and_label<DownRule>, {states, labels}, budget,
               [&](const auto& key) {
                 parts.downs.push_back({key[0], key[1], sink});
               });
  for_each_gap(parts.ups, source_and_label<UpRule>, {states, labels}, budget, [&](const auto& key) {
    if (node_sink == kNone) node_sink = parts.node_states.add_fresh(kSink);
    parts.ups.push_back({key[0], key[1], node_sink});
  });
  const std::vector<Id> node_states = all_ids(parts.node_states.size());
  for_each_gap(
      parts.sides,
      [](const SideRule& rule) {
        return std::array{rule.node_state, rule.from};
      },
      {node_states, states}, budget,
      [&](const auto& key) {
        parts.sides.push_back({key[0], key[1], sink});
      });
  return size() > before;
}

// Adds `filler` with each memory symbol and test that none of `rules` covers.
void fill_memory_cases(std::span<const Vtam::Rule> rules, Vtam::Rule filler, Vtam::Parts& parts) {
  const Action action = parts.actions[filler.symbol];
  const auto add_unless = [&](auto covers) {
    if (std::none_of(rules.begin(), rules.end(), covers)) parts.rules.push_back(filler);
  };
  if (vtam::is_pop(action)) {
    for (Id memory = 0; memory <= parts.memory.size(); ++memory) {
      filler.memory = memory == parts.memory.size() ? kNone : memory;
      add_unless([&](const Vtam::Rule& rule) { return rule.memory == filler.memory; });
    }
  } else if (rules.empty()) {
    filler.memory = action == Action::Push ? 0 : kNone;
    parts.rules.push_back(filler);
  } else {
    for (const MemoryTest test : {MemoryTest::Equal, MemoryTest::Different}) {
      filler.test = test;
      add_unless([&](const Vtam::Rule& rule) {
        return rule.test == MemoryTest::None || rule.test == test;
      });
    }
  }
}

bool fill_with(Id sink, Vtam::Parts& parts, const Vtam& original, Budget& budget) {
  const bool pushes = std::count(parts.actions.begin(), parts.actions.end(), Action::Push) > 0;
  if (parts.memory.size() == 0 && pushes) parts.memory.add(kSink);
  const std::vector<Id> states = all_ids(parts.states.size());
  const std::vector<Id> no_child{kNone};
  for (Id symbol = 0; symbol < parts.labels.size(); ++symbol) {
    const std::span<const Id> children = parts.actions[symbol] == Action::Int0 ? no_child : states;
    for_each_choice({children, children}, [&](const std::vector<Id>& pair) {
      budget.tick(parts.memory.size() + 1);
      fill_memory_cases(vtam::rules_for(original, symbol, pair[0], pair[1]),
                        {symbol, pair[0], pair[1], kNone, MemoryTest::None, sink}, parts);
    });
  }
  return parts.rules.size() > original.parts().rules.size();
}

// The states are split, position by position, by the rules that they leave possible. With the
// states p, q and the rule f(p, q), this gives f({q, sink}, any) and f(p, {p, sink}).
class RankedGaps {
 public:
  RankedGaps(Id sink, Ta::Parts& parts, const Ta& ta, Budget& budget)
      : sink_(sink), parts_(parts), ta_(ta), budget_(budget), any_(group(all_states())) {}

  void fill(Id symbol) {
    const auto rules = ta_.rules_of(symbol);
    const Id arity = parts_.symbols[symbol].arity;
    std::vector<Case> todo{{{}, all_ids(count(rules))}};
    while (!todo.empty()) {
      Case next = std::move(todo.back());
      todo.pop_back();
      if (next.rules.empty()) {
        next.arguments.resize(arity, any_);
        parts_.add_rule(symbol, next.arguments, sink_);
      } else if (next.arguments.size() < arity) {
        split(next, rules, todo);
      }
    }
  }

 private:
  struct Case {
    std::vector<Id> arguments;
    /// The rules that fit those first arguments.
    std::vector<Id> rules;
  };

  void split(const Case& whole, std::span<const Ta::Rule> rules, std::vector<Case>& todo) {
    std::vector<std::vector<Id>> rules_with(parts_.states.size());
    for (const Id rule : whole.rules) {
      const auto members = ta_.members(ta_.arguments(rules[rule])[whole.arguments.size()]);
      budget_.tick(members.size());
      for (const Id state : members) rules_with[state].push_back(rule);
    }
    budget_.tick(rules_with.size());
    std::map<std::vector<Id>, std::vector<Id>> classes;
    for (Id state = 0; state < rules_with.size(); ++state)
      classes[std::move(rules_with[state])].push_back(state);
    const bool is_last = whole.arguments.size() + 1 == ta_.arguments(rules[0]).size();
    for (const auto& [fitting, states] : classes) {
      if (is_last && !fitting.empty()) continue;
      todo.push_back({whole.arguments, fitting});
      todo.back().arguments.push_back(group(states));
    }
  }

  [[nodiscard]] std::vector<Id> all_states() const { return all_ids(parts_.states.size()); }

  Id group(std::vector<Id> states) {
    parts_.groups.push_back(std::move(states));
    return Ta::kGroup + count(parts_.groups) - 1;
  }

  Id sink_;
  Ta::Parts& parts_;
  const Ta& ta_;
  Budget& budget_;
  Id any_;
};

bool fill_with(Id sink, Ta::Parts& parts, const Ta& original, Budget& budget) {
  RankedGaps gaps(sink, parts, original, budget);
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol) gaps.fill(symbol);
  return parts.rules.size() > original.parts().rules.size();
}

// The first pass only finds out whether a sink is needed, since the sink itself has gaps.
template <class Model>
Automaton with_sink(const Model& original, Budget& budget) {
  const Id sink = original.parts().states.size();
  auto parts = original.parts();
  if (!fill_with(sink, parts, original, budget)) return original;
  parts = original.parts();
  parts.states.add_fresh(kSink);
  fill_with(sink, parts, original, budget);
  if constexpr (requires { original.selection(); }) {
    return Model(std::move(parts), original.selection());
  } else {
    return Model(std::move(parts));
  }
}

}  // namespace

Built complete(const Automaton& automaton, Budget& budget) {
  budget.begin("adding a sink");
  return {std::visit([&](const auto& model) { return with_sink(model, budget); }, automaton), {}};
}

}  // namespace hedgerow
