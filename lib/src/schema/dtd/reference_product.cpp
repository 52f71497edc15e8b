#include "schema/dtd/reference_product.hpp"

#include <fmt/core.h>

#include <map>

#include "hedgerow/operations/questions.hpp"

namespace hedgerow::xml {
namespace {

// What the elements that have been opened so far need and offer, as an automaton on their balances.
struct ReferenceAutomaton {
  std::vector<IdBalance> states{IdBalance()};
  // For each state and balance.
  std::vector<std::vector<Id>> next;
};

ReferenceAutomaton reference_automaton(const CallBalances& calls, Budget& budget) {
  ReferenceAutomaton automaton;
  std::map<std::tuple<std::uint64_t, bool, Id>, Id> numbers{{{0, false, 0}, 0}};
  for (Id state = 0; state < automaton.states.size(); ++state) {
    std::vector<Id> next;
    next.reserve(calls.balances.size());
    for (const IdBalance& element : calls.balances) {
      const IdBalance to = calls.counter.joined(automaton.states[state], element);
      const auto [place, is_new] =
          numbers.try_emplace({to.names, to.any, to.identifiers}, count(automaton.states));
      if (is_new) automaton.states.push_back(to);
      next.push_back(place->second);
      budget.reached(automaton.states.size());
    }
    automaton.next.push_back(std::move(next));
  }
  return automaton;
}

// The trees of `plain` whose references can be met, or else those whose references cannot.
Sta with_references(const Nwa::Parts& plain, std::span<const Id> of_call,
                    const ReferenceAutomaton& references, bool met, Budget& budget) {
  Nwa::Parts parts;
  parts.labels = plain.labels;
  parts.stack = plain.stack;
  parts.initial = plain.initial;
  const Id size = plain.states.size();
  for (Id copy = 0; copy < references.states.size(); ++copy) {
    for (Id state = 0; state < size; ++state)
      parts.states.add_fresh(fmt::format("{}/{}", plain.states[state], copy));
    budget.reached(parts.states.size());
    budget.tick(plain.calls.size() + plain.returns.size());
    const Id first = copy * size;
    if (references.states[copy].are_met() == met) parts.final.push_back(first + plain.final[0]);
    for (Id call = 0; call < plain.calls.size(); ++call) {
      const auto [from, label, pushed, to] = plain.calls[call];
      parts.calls.push_back(
          {first + from, label, pushed, references.next[copy][of_call[call]] * size + to});
    }
    for (const auto& [from, popped, label, to] : plain.returns)
      parts.returns.push_back({first + from, popped, label, first + to});
  }
  return Sta(std::move(parts));
}

}  // namespace

Sta minding_references(Nwa::Parts plain, const CallBalances& calls, Budget& budget) {
  const ReferenceAutomaton references = reference_automaton(calls, budget);
  if (std::all_of(references.states.begin(), references.states.end(),
                  [](const IdBalance& state) { return state.are_met(); }) ||
      is_empty(with_references(plain, calls.of_call, references, false, budget), budget).yes)
    return Sta(std::move(plain));
  return with_references(plain, calls.of_call, references, true, budget);
}

}  // namespace hedgerow::xml
