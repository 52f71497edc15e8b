// An automaton over a larger alphabet.
#include "automata/closures/spelling.hpp"
#include "automata/operations/dispatch.hpp"
#include "automata/vtam/translate.hpp"
#include "hedgerow/operations/closures.hpp"

namespace hedgerow {
namespace {

Automaton with_labels_of(const Automaton& automaton, const Automaton& other, Budget& budget) {
  // "*" is a plain label in an NWA, so it does not pass between words and trees.
  const bool takes_star =
      closures::reads_unranked_trees(automaton) == closures::reads_unranked_trees(other);
  const Names& added = closures::labels_of(other);
  Names labels = closures::labels_of(automaton);
  std::vector<Id> taken(added.size(), kNone);
  for (Id label = 0; label < added.size(); ++label) {
    if (takes_star || added[label] != kOtherLabels) taken[label] = labels.add(added[label]);
  }
  if (const auto* nwa = std::get_if<Nwa>(&automaton)) {
    Nwa::Parts parts = nwa->parts();
    parts.labels = std::move(labels);
    const auto* words = std::get_if<Nwa>(&other);
    for (const auto alphabet :
         {&Nwa::Parts::call_labels, &Nwa::Parts::internal_labels, &Nwa::Parts::return_labels}) {
      if (words == nullptr && alphabet == &Nwa::Parts::internal_labels) continue;
      for (const Id label : words != nullptr ? words->parts().*alphabet : all_ids(added.size())) {
        if (taken[label] != kNone) (parts.*alphabet).push_back(taken[label]);
      }
    }
    return Nwa(std::move(parts));
  }
  std::vector<Edge> spellings;
  for (Id label = 0; label < labels.size(); ++label) {
    const Id reader = closures::label_reading(automaton, labels[label]);
    if (reader != kNone) spellings.emplace_back(reader, label);
  }
  return closures::respelled(automaton, labels, spellings, budget);
}

Automaton with_symbols_of(const Automaton& automaton, const Automaton& other) {
  const auto* ranked = std::get_if<Ta>(&other);
  if (const auto* own = std::get_if<Vtam>(&automaton)) {
    return vtam::over(ranked != nullptr ? vtam::united(own->parts(), *ranked)
                                        : vtam::united(own->parts(), std::get<Vtam>(other).parts()),
                      *own);
  }
  const Ta added =
      ranked != nullptr ? *ranked : vtam::all_trees_over(std::get<Vtam>(other).parts());
  Ta::Parts parts = std::get<Ta>(automaton).parts();
  closures::SymbolTable symbols(parts);
  for (const auto [label, arity] : added.parts().symbols)
    symbols.add(added.parts().labels[label], arity);
  return Ta(std::move(parts));
}

}  // namespace

Automaton with_alphabet_of(const Automaton& automaton, const Automaton& other, Budget& budget) {
  budget.begin("widening the alphabet");
  const Automaton widened =
      in_family(automaton, other, [&](auto /*family*/, const auto&, const auto&) {
        return is_nested(kind_of(automaton)) ? with_labels_of(automaton, other, budget)
                                             : with_symbols_of(automaton, other);
      });
  return over_minterms(widened, budget);
}

}  // namespace hedgerow
