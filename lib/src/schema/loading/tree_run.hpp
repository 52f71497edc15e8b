// Membership of a document's tree in a grammar's STA, without building that. It takes the steps of
// the lazy automaton of a grammar that has no attributes and no values. So unordered content needs
// no state for each subset, and a wildcard sees the namespace that a label has lost.
#pragma once

#include "hedgerow/automata/results.hpp"
#include "schema/loading/rooted_grammar.hpp"

namespace hedgerow::schema {

/// The grammar of the trees, in which text is an empty element "#text". Null if a tree can lack the
/// IDs for its references, which only the STA counts.
std::shared_ptr<const Grammar> grammar_of_trees(const Grammar& grammar, Budget& budget);

/// Nothing, with `input` unread, if that is no XML or the grammar has no `grammar_of_trees`.
std::optional<RunResult> run_on_document(const RootedGrammar& grammar, const XmlSource& input,
                                         const XmlOptions& options, Budget& budget);

}  // namespace hedgerow::schema
