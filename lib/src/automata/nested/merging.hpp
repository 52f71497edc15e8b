#pragma once

#include "core/refinement.hpp"
#include "core/tables.hpp"

namespace hedgerow::nested {

/// An automaton as elements: its states, followed by its stack symbols or node states.
struct MergeProblem {
  /// One or two elements, and perhaps a label, that a rule reads together. kNone is for none.
  struct Head {
    Id first;
    Id second;
    Id label;
    bool operator==(const Head&) const = default;
  };

  /// Only elements of one colour may merge. Colours are numbered from 0.
  std::vector<Id> colours;
  /// The rules that belong to one element.
  std::vector<Hyperedge> steps;
  /// The heads that can occur, each once, whether they have rules or not.
  std::vector<Head> heads;
  /// The rules that belong to a head. Their source is an index into `heads`.
  std::vector<Hyperedge> outcomes;
};

/// A class for each element, such that up to classes the elements of one class have the same steps,
/// and heads that fall together have the same outcomes. The effort is linear in the problem's size,
/// so a large problem may keep classes that could still merge.
std::vector<Id> merge_on_trial(MergeProblem problem, Budget& budget);

}  // namespace hedgerow::nested
