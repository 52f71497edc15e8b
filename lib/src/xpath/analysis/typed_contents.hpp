// One automaton for the children of all the elements of a RELAX NG or XML Schema.
//
// Children in any order need a state for each set of them, and a counter needs one for each count.
// So a large model is loosened. For a query about `b`, the model a & b & c? & … & z? becomes
// b & (a | c | … | z)*. That keeps every valid document. A witness may then lack `a`, which is put
// in afterwards, or have `c` twice, in which case the search starts again and counts `c` too.
#pragma once

#include "xpath/analysis/grammar.hpp"

namespace hedgerow::analysis {

struct TypedContents {
  /// Stands for text in an edge, and for a form that may not even have white space.
  static constexpr Id kNothing = kNone;

  /// The first state of each of the schema's forms.
  std::vector<Id> starts;
  std::vector<bool> accepts;
  /// The type of an edge is a form.
  std::vector<std::vector<Grammar::Edge>> edges;
  std::vector<Id> roots;
};

/// It also sets the schema's forms to those that can be reached from a root.
TypedContents typed_contents(TypedSchema& schema);

}  // namespace hedgerow::analysis
