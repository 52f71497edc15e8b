// The questions of questions.hpp, over all documents or over those that are valid under a DTD.
// Queries start at the document node. Names are compared as written, prefix and all, as in a DTD.
// Each function throws an Error that points at a construct that is not covered, or at an error
// in the DTD. An answer has warnings where `evaluate` on a real document might disagree with it.
#pragma once

#include "hedgerow/xml/document.hpp"
#include "hedgerow/xml/dtd.hpp"

namespace hedgerow {

/// Whether the query selects a node in some document. Here it is "yes" that has a witness. This and
/// the next two take time exponential in the size of the queries at worst.
DocumentAnswer xpath_satisfiable(const std::string& query, const std::optional<Dtd>& schema,
                                 Budget& budget);

/// Whether on every document, `second` selects each node that `first` selects.
DocumentAnswer xpath_included(const std::string& first, const std::string& second,
                              const std::optional<Dtd>& schema, Budget& budget);

/// Whether both select the same nodes on every document.
DocumentAnswer xpath_equivalent(const std::string& first, const std::string& second,
                                const std::optional<Dtd>& schema, Budget& budget);

/// What each query selects in a witness.
std::vector<NodeList> xpath_replay(const std::vector<std::string>& queries,
                                   const std::string& witness, Budget& budget);

/// An STA that selects the query's elements and text in the tree of a document.
Sta xpath_compile(const std::string& query, Budget& budget);

}  // namespace hedgerow
