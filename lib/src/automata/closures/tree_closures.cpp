// Concatenation and star of ranked trees. Where the automaton would read the constant and enter q,
// an ε-rule leads to q from each final state of the trees that may stand there.
#include <fmt/core.h>

#include "automata/operations/epsilon.hpp"
#include "automata/ranked/combine.hpp"
#include "core/text.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

const Ta& joinable_trees(const Automaton& automaton) {
  if (const auto* ta = std::get_if<Ta>(&automaton)) return *ta;
  throw Error(fmt::format("only ta are joined at a constant, and this operand has the kind {}",
                          kind_name(kind_of(automaton))),
              kind_of(automaton) == Kind::Nwa ? "for an nwa, leave out --at" : "");
}

Id constant_named(std::string_view name, const Ta& ta) {
  if (const Id symbol = ta.symbol(name, 0); symbol != kNone) return symbol;
  std::vector<std::string_view> constants;
  for (const auto [label, arity] : ta.parts().symbols) {
    if (arity == 0) constants.push_back(ta.parts().labels[label]);
  }
  throw Error("the alphabet has no constant " + quote(name),
              constants.empty() ? "" : one_of(name, constants));
}

}  // namespace

Built concatenate_at(const Automaton& first, const Automaton& second, std::string_view constant,
                     Budget& budget) {
  const Ta& upper = joinable_trees(first);
  const Ta both = ranked::disjoint_union(upper, joinable_trees(second));
  const Id symbol = constant_named(constant, both);
  budget.begin("concatenating");
  const Id offset = upper.parts().states.size();
  Ta::Parts parts = both.parts();
  const Id joint = parts.states.add_fresh("joint");
  std::vector<Edge> moves;
  for (const Id state : parts.final) {
    if (state >= offset) moves.emplace_back(state, joint);
  }
  for (const Ta::Rule& rule : both.rules_of(symbol)) {
    if (rule.to < offset) moves.emplace_back(joint, rule.to);
  }
  std::erase_if(parts.rules,
                [&](const Ta::Rule& rule) { return rule.symbol == symbol && rule.to < offset; });
  parts.final = upper.parts().final;
  Built result = trim(without_epsilon(Ta(std::move(parts)), moves, budget), budget);
  if (upper.symbol(constant, 0) == kNone) {
    result.warnings.push_back("the first operand has no constant " + quote(constant) +
                              ", so nothing is replaced");
  }
  return result;
}

Built star_at(const Automaton& automaton, std::string_view constant, Budget& budget) {
  const Ta& ta = joinable_trees(automaton);
  const Id symbol = constant_named(constant, ta);
  budget.begin("iterating");
  Ta::Parts parts = ta.parts();
  const Id whole = parts.states.add_fresh("whole");
  std::vector<Edge> moves;
  moves.reserve(parts.final.size() + ta.rules_of(symbol).size());
  for (const Id state : parts.final) moves.emplace_back(state, whole);
  for (const Ta::Rule& rule : ta.rules_of(symbol)) moves.emplace_back(whole, rule.to);
  parts.add_rule(symbol, {}, whole);
  parts.final = {whole};
  return trim(without_epsilon(Ta(std::move(parts)), moves, budget), budget);
}

}  // namespace hedgerow
