#include "automata/vtam/translate.hpp"

#include <fmt/core.h>

#include "automata/vtam/actions.hpp"
#include "core/renaming.hpp"
#include "core/text.hpp"

namespace hedgerow::vtam {
namespace {

// Adds the rule in every form that its action has, over the memory symbol 0.
void add_regardless_of_memory(Vtam::Parts& parts, Id symbol, Id left, Id right, Id to) {
  const Action action = parts.actions[symbol];
  if (action == Action::Push || is_pop(action)) {
    parts.rules.push_back({symbol, left, right, parts.memory.add("m"), MemoryTest::None, to});
  }
  if (action != Action::Push)
    parts.rules.push_back({symbol, left, right, kNone, MemoryTest::None, to});
}

std::string skeleton_label(const Vtam::Parts& parts, const Vtam::Rule& rule) {
  return fmt::format("{} {} {}", rule.symbol, static_cast<int>(rule.test),
                     rule.memory == kNone ? "" : parts.memory[rule.memory]);
}

}  // namespace

Alphabet united(const Alphabet& first, const Alphabet& second) {
  Alphabet both = over_alphabet_of(first);
  for (Id symbol = 0; symbol < second.labels.size(); ++symbol) {
    const Id id = both.labels.add(second.labels[symbol]);
    both.actions.resize(both.labels.size(), second.actions[symbol]);
    if (both.actions[id] != second.actions[symbol]) {
      throw Error(
          fmt::format("the symbol {} has the action {} in the first automaton and {} in the second",
                      quote(second.labels[symbol]), name_of(both.actions[id]),
                      name_of(second.actions[symbol])),
          "a symbol's action is part of the alphabet; change or rename one of them");
    }
  }
  return both;
}

Alphabet united(const Alphabet& known, const Ta& ta) {
  Alphabet both = over_alphabet_of(known);
  for (const auto [label, arity] : ta.parts().symbols) {
    if (arity != 0 && arity != 2) continue;
    both.labels.add(ta.parts().labels[label]);
    both.actions.resize(both.labels.size(), arity == 0 ? Action::Int0 : Action::Int1);
  }
  return both;
}

Vtam over(const Alphabet& alphabet, const Vtam& vtam) {
  if (alphabet.labels == vtam.parts().labels) return vtam;
  Vtam::Parts parts = vtam.parts();
  const Renaming symbol = Renaming::into(parts.labels, alphabet.labels);
  parts.labels = alphabet.labels;
  parts.actions = alphabet.actions;
  for (Vtam::Rule& rule : parts.rules) rule.symbol = symbol(rule.symbol);
  return Vtam(std::move(parts));
}

Vtam over(const Alphabet& alphabet, const Ta& ta, Budget& budget) {
  Vtam::Parts parts = over_alphabet_of(alphabet);
  parts.states = ta.parts().states;
  parts.final = ta.parts().final;
  for (Id symbol = 0; symbol < parts.labels.size(); ++symbol) {
    const Id own = ta.symbol(parts.labels[symbol], arity_of(parts.actions[symbol]));
    if (own == kNone) continue;
    for (const Ta::Rule& rule : ta.rules_of(own)) {
      const auto arguments = ta.arguments(rule);
      if (arguments.empty()) {
        add_regardless_of_memory(parts, symbol, kNone, kNone, rule.to);
        continue;
      }
      for_each_choice({ta.members(arguments[0]), ta.members(arguments[1])},
                      [&](const auto& children) {
                        budget.tick();
                        add_regardless_of_memory(parts, symbol, children[0], children[1], rule.to);
                      });
    }
  }
  return Vtam(std::move(parts));
}

Vtam everything_over(const Alphabet& alphabet) {
  Vtam::Parts parts = over_alphabet_of(alphabet);
  parts.final = {parts.states.add("any")};
  for (Id symbol = 0; symbol < parts.labels.size(); ++symbol) {
    const Id child = parts.actions[symbol] == Action::Int0 ? kNone : 0;
    add_regardless_of_memory(parts, symbol, child, child, 0);
  }
  return Vtam(std::move(parts));
}

Ta all_trees_over(const Alphabet& alphabet) {
  Ta::Parts parts;
  parts.labels = alphabet.labels;
  parts.final = {parts.states.add("any")};
  for (Id symbol = 0; symbol < alphabet.labels.size(); ++symbol) {
    parts.symbols.push_back({symbol, arity_of(alphabet.actions[symbol])});
    parts.add_rule(symbol, std::vector<Id>(parts.symbols.back().arity, 0), 0);
  }
  return Ta(std::move(parts));
}

Vtam comb_of(const Nwa& nwa) {
  const Nwa::Parts& from = nwa.parts();
  std::vector<Id> listed = from.call_labels;
  listed.insert(listed.end(), from.internal_labels.begin(), from.internal_labels.end());
  listed.insert(listed.end(), from.return_labels.begin(), from.return_labels.end());
  std::sort(listed.begin(), listed.end());
  const bool overlap = has_adjacent(listed, std::equal_to<>());

  Vtam::Parts parts{from.states, {}, {}, from.stack, Relation::Structural, from.final, {}};
  const auto symbols_for = [&](const std::vector<Id>& labels, const char* prefix, Action action) {
    std::vector<Id> symbols(from.labels.size(), kNone);
    for (const Id label : labels) {
      symbols[label] =
          parts.labels.add(fmt::format("{}{}", overlap ? prefix : "", from.labels[label]));
      parts.actions.push_back(action);
    }
    return symbols;
  };
  const auto calls = symbols_for(from.call_labels, "call_", Action::Push);
  const auto internals = symbols_for(from.internal_labels, "int_", Action::Int1);
  const auto returns = symbols_for(from.return_labels, "ret_", Action::Pop11);
  const Id nil = parts.labels.add_fresh("nil");
  parts.actions.push_back(Action::Int0);
  const Id right_leaf = parts.states.add_fresh("tooth");
  const auto add = [&](Id symbol, Id left, Id memory, Id to) {
    parts.rules.push_back(
        {symbol, left, left == kNone ? kNone : right_leaf, memory, MemoryTest::None, to});
  };
  add(nil, kNone, kNone, right_leaf);
  for (const Id state : from.initial) add(nil, kNone, kNone, state);
  for (const auto& rule : from.calls) add(calls[rule.label], rule.from, rule.push, rule.to);
  for (const auto& rule : from.internals) add(internals[rule.label], rule.from, kNone, rule.to);
  for (const auto& rule : from.returns) add(returns[rule.label], rule.from, rule.pop, rule.to);
  return Vtam(std::move(parts));
}

Ta skeleton_of(const Vtam& vtam) {
  const Vtam::Parts& from = vtam.parts();
  Ta::Parts parts;
  parts.states = from.states;
  parts.final = from.final;
  for (const Vtam::Rule& rule : from.rules) {
    const Id arity = arity_of(from.actions[rule.symbol]);
    const Id label = parts.labels.add(skeleton_label(from, rule));
    parts.symbols.resize(parts.labels.size(), {label, arity});
    const std::array children{rule.left, rule.right};
    parts.add_rule(label, std::span(children).first(arity), rule.to);
  }
  return Ta(std::move(parts));
}

Vtam from_skeleton(const Ta& skeleton, const Vtam& like) {
  std::vector<Vtam::Rule> pattern(skeleton.parts().labels.size());
  for (const Vtam::Rule& rule : like.parts().rules) {
    pattern[skeleton.parts().labels.find(skeleton_label(like.parts(), rule))] = rule;
  }
  Vtam::Parts parts = over_alphabet_of(like.parts());
  parts.memory = like.parts().memory;
  parts.states = skeleton.parts().states;
  parts.final = skeleton.parts().final;
  for (const Ta::Rule& rule : skeleton.parts().rules) {
    Vtam::Rule& made = parts.rules.emplace_back(pattern[rule.symbol]);
    made.to = rule.to;
    if (made.left == kNone) continue;
    made.left = skeleton.arguments(rule)[0];
    made.right = skeleton.arguments(rule)[1];
  }
  return Vtam(std::move(parts));
}

}  // namespace hedgerow::vtam
