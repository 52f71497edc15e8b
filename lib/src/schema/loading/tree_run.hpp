// Membership of a document's tree in a grammar's STA, without building that. It takes the steps of
// the lazy automaton of a grammar that has no attributes and no values. So unordered content needs
// no state for each subset, and a wildcard sees the namespace that a label has lost.
#pragma once

#include "hedgerow/automata/results.hpp"
#include "schema/loading/rooted_grammar.hpp"

namespace hedgerow::schema {

/// Nothing, with `input` unread, if that is no XML.
std::optional<RunResult> run_on_document(const RootedGrammar& grammar, const XmlSource& input,
                                         const XmlOptions& options, Budget& budget);

}  // namespace hedgerow::schema
