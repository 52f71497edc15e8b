// Runs the queries of a question on a document that may be its witness.
#pragma once

#include "schema/inclusion/sample.hpp"
#include "xpath/analysis/translation.hpp"
#include "xpath/engines/evaluator.hpp"

namespace hedgerow::analysis {

/// A sample, with the marks of the document node and then those of each of its nodes.
struct MarkedSample {
  xml::Sample nodes;
  std::vector<std::vector<Id>> marks;
};

/// The nodes that the marks of `sample` put into each variable, in the document written from it.
xpath::Variables variables_in(const Document& document, const MarkedSample& sample,
                              const std::vector<xpath::Syntax>& queries,
                              const Translation& translation);

/// Whether the queries count as true or false, and not as sets of nodes.
bool is_about_truth(const std::vector<xpath::Syntax>& queries);

/// Looks for a context node from which the query `subject` selects a node that the other one, if
/// any, does not. The answer lacks only its text.
std::optional<QuestionAnswer> replayed(const std::vector<xpath::Syntax>& queries,
                                       std::size_t subject, const Document& document,
                                       ContextNode context, const xpath::Variables& variables,
                                       Budget& budget);

}  // namespace hedgerow::analysis
