// Copying an automaton's rules to other labels.
#pragma once

#include "core/graph.hpp"
#include "core/tables.hpp"
#include "hedgerow/core/budget.hpp"
#include "hedgerow/operations/automaton.hpp"

namespace hedgerow::closures {

const Names& labels_of(const Automaton& automaton);

/// Whether it is an STA or PFA, in which "*" stands for all unlisted labels.
bool reads_unranked_trees(const Automaton& automaton);

/// The label of `automaton` whose rules read `name`, which may be "*", or kNone.
Id label_reading(const Automaton& automaton, std::string_view name);

/// An STA, PFA or NWA over `labels`. For each of the `spellings` (old label, new label), it has a
/// copy of the old label's rules.
Automaton respelled(const Automaton& automaton, const Names& labels,
                    const std::vector<Edge>& spellings, Budget& budget);

/// The symbols of a ta under construction, each listed once.
class SymbolTable {
 public:
  /// `parts` must outlive the table, and get its symbols from no other place.
  explicit SymbolTable(Ta::Parts& parts);

  Id add(std::string_view label, std::size_t arity);

 private:
  Ta::Parts& parts_;
  TupleTable<2> symbols_;
};

}  // namespace hedgerow::closures
