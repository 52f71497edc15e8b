// Looks up the names of an invariant in the operands, and hands it to the check of its type.
#include "proofs/check.hpp"

#include <fmt/core.h>

#include "core/tables.hpp"
#include "core/text.hpp"
#include "proofs/nested_check.hpp"
#include "proofs/ranked_check.hpp"

namespace hedgerow::proofs {
namespace {

// From the ids of a proof to those of an automaton. Only a name that is used must be there.
class Lookup {
 public:
  Lookup(const Names& in_proof, const Names& in_automaton, const char* side, const char* noun)
      : names_(in_proof), side_(side), noun_(noun) {
    ids_.reserve(in_proof.size());
    for (Id id = 0; id < in_proof.size(); ++id) ids_.push_back(in_automaton.find(in_proof[id]));
  }

  void operator()(Id& id) const {
    if (ids_[id] == kNone)
      throw Broken(fmt::format("the {} automaton has no {} {}", side_, noun_, quote(names_[id])));
    id = ids_[id];
  }

  void operator()(SummaryInvariant::Runs& runs) const {
    for (auto& run : runs) (*this)(run.second);
    sort_unique(runs);
  }

 private:
  const Names& names_;
  const char* side_;
  const char* noun_;
  std::vector<Id> ids_;
};

Ta all_trees_over(const Ta& ta) {
  Ta::Parts parts;
  parts.labels = ta.parts().labels;
  parts.symbols = ta.parts().symbols;
  parts.final = {parts.states.add("any")};
  for (Id symbol = 0; symbol < parts.symbols.size(); ++symbol)
    parts.add_rule(symbol, std::vector<Id>(parts.symbols[symbol].arity, 0), 0);
  return Ta(std::move(parts));
}

void check_ranked(RankedInvariant sets, const Invariant& names, const Automaton* left,
                  const Automaton* right, Budget& budget) {
  const Ta b = right != nullptr ? std::get<Ta>(*right) : Ta(Ta::Parts{});
  const Ta a = left != nullptr ? std::get<Ta>(*left) : all_trees_over(b);
  const Lookup on_left(names.left_states, a.parts().states, "left", "state");
  const Lookup on_right(names.right_states, b.parts().states, "right", "state");
  for (auto& pair : sets.pairs) {
    on_left(pair.left);
    for (Id& state : pair.right) on_right(state);
    sort_unique(pair.right);
  }
  if (const auto fault = ranked_fault(sets, a, b, budget)) throw Broken(*fault);
}

void check_nested(SummaryInvariant summaries, const Invariant& names, const NestedOperands& both,
                  Budget& budget) {
  const Lookup on_left(names.left_states, both.left.parts().states, "left", "state");
  const Lookup on_right(names.right_states, both.right.parts().states, "right", "state");
  for (auto& context : summaries.contexts) {
    if (context.left != kNone) on_left(context.left);
    on_right(context.origins);
    for (auto& pair : context.pairs) {
      on_left(pair.left);
      on_right(pair.right);
      // A label that the operands lack becomes kNone, which no rule has.
      for (auto& call : pair.calls) {
        call.label = call.label == kNone ? both.other_label
                                         : both.left.parts().labels.find(names.labels[call.label]);
      }
    }
  }
  check_summaries(summaries, both, budget);
}

void check_nested(SimulationInvariant simulation, const Invariant& names,
                  const NestedOperands& both, Budget& budget) {
  const Lookup on_left(names.left_states, both.left.parts().states, "left", "state");
  const Lookup on_right(names.right_states, both.right.parts().states, "right", "state");
  const Lookup left_symbol(names.left_symbols, both.left.parts().stack, "left", "stack symbol");
  const Lookup right_symbol(names.right_symbols, both.right.parts().stack, "right", "stack symbol");
  for (auto& [p, q] : simulation.states) {
    on_left(p);
    on_right(q);
  }
  for (auto& [g, h] : simulation.symbols) {
    left_symbol(g);
    right_symbol(h);
  }
  for (Id& state : simulation.dead) on_left(state);
  check_simulation(simulation, both, budget);
}

void require_fitting_kind(const Invariant& invariant, const Automaton* operand) {
  if (operand == nullptr) return;
  if (kind_of(*operand) == Kind::Vtam) throw Broken("there are no proofs for a vtam");
  const bool for_ranked = std::holds_alternative<RankedInvariant>(invariant.body);
  if (for_ranked == (kind_of(*operand) == Kind::Ta)) return;
  throw Broken(fmt::format("the proof is for {}, and an operand has the kind {}",
                           for_ranked ? "the kind ta" : "the kinds sta, pfa and nwa",
                           kind_name(kind_of(*operand))));
}

}  // namespace

std::optional<std::string> fault_of(const Invariant& invariant, const Automaton* left,
                                    const Automaton* right, Budget& budget) {
  budget.begin("checking the proof");
  try {
    require_fitting_kind(invariant, left);
    require_fitting_kind(invariant, right);
    if (const auto* sets = std::get_if<RankedInvariant>(&invariant.body)) {
      check_ranked(*sets, invariant, left, right, budget);
    } else if (const auto* summaries = std::get_if<SummaryInvariant>(&invariant.body)) {
      check_nested(*summaries, invariant, nested_operands(left, right, budget), budget);
    } else {
      check_nested(std::get<SimulationInvariant>(invariant.body), invariant,
                   nested_operands(left, right, budget), budget);
    }
  } catch (const Broken& broken) {
    return broken.what();
  }
  return std::nullopt;
}

}  // namespace hedgerow::proofs
