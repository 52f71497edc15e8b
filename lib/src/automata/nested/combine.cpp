#include "automata/nested/combine.hpp"

#include <fmt/core.h>

#include "automata/nested/difference.hpp"
#include "automata/nested/parts.hpp"
#include "automata/nested/summaries.hpp"

namespace hedgerow::nested {
namespace {

class Product final : public NamedLazyAutomaton {
 public:
  Product(Nwa left, Nwa right) : left_(std::move(left)), right_(std::move(right)) {}

  std::vector<Id> initial() override {
    std::vector<Id> pairs;
    for (const Id p : left_.parts().initial) {
      for (const Id q : right_.parts().initial) pairs.push_back(states_.add({p, q}));
    }
    return pairs;
  }

  bool is_final(StateId state) override {
    const auto [p, q] = states_[state];
    return left_.is_final(p) && right_.is_final(q);
  }

  void internals(StateId state, std::vector<Transition>& out) override {
    const auto [p, q] = states_[state];
    for (const auto& a : left_.internals_from(p)) {
      for (const auto& b : where(right_.internals_from(q), &InternalRule::label, a.label)) {
        out.push_back({LabelId{a.label}, StateId{states_.add({a.to, b.to})}});
      }
    }
  }

  void calls(StateId state, std::vector<Transition>& out) override {
    const auto [p, q] = states_[state];
    for (const auto& a : left_.calls_from(p)) {
      for (const auto& b : where(right_.calls_from(q), &CallRule::label, a.label)) {
        out.push_back({LabelId{a.label}, StateId{states_.add({a.to, b.to})},
                       StackSymbolId{symbols_.add({a.push, b.push})}});
      }
    }
  }

  bool may_return(StateId state) override {
    const auto [p, q] = states_[state];
    return !left_.returns_from(p).empty() && !right_.returns_from(q).empty();
  }

  void returns(StateId state, StackSymbolId pop, LabelId label,
               std::vector<Transition>& out) override {
    const auto [p, q] = states_[state];
    const auto [g, h] = pop == kEmptyStack ? std::array{kNone, kNone} : symbols_[pop];
    for (const auto& a : returns_for(left_, StateId{p}, StackSymbolId{g}, label)) {
      for (const auto& b : returns_for(right_, StateId{q}, StackSymbolId{h}, LabelId{a.label})) {
        out.push_back({LabelId{a.label}, StateId{states_.add({a.to, b.to})}});
      }
    }
  }

  std::string state_name(StateId state) override {
    const auto [p, q] = states_[state];
    return fmt::format("({},{})", left_.parts().states[p], right_.parts().states[q]);
  }

  std::string symbol_name(StackSymbolId symbol) override {
    const auto [g, h] = symbols_[symbol];
    return fmt::format("({},{})", left_.parts().stack[g], right_.parts().stack[h]);
  }

 private:
  Nwa left_;
  Nwa right_;
  TupleTable<2> states_;
  TupleTable<2> symbols_;
};

}  // namespace

Nwa::Parts disjoint_union(const Nwa& left, const Nwa& right) {
  Nwa::Parts both = left.parts();
  const Nwa::Parts& added = right.parts();
  const Renaming state = Renaming::apart(added.states, both.states);
  const Renaming symbol = Renaming::apart(added.stack, both.stack);
  add_renamed(added, state, symbol, both);
  return both;
}

Nwa::Parts product(const Nwa& left, const Nwa& right, Universe universe, Budget& budget) {
  budget.begin("building the product");
  Product automaton(left, right);
  return materialize(automaton, universe, left.parts(), budget);
}

Nwa::Parts product_with_complement(const Nwa& left, const Nwa& right, Universe universe,
                                   Budget& budget) {
  budget.begin("building the difference");
  Difference automaton(left, right, universe, budget);
  return materialize(automaton, universe, left.parts(), budget);
}

}  // namespace hedgerow::nested
